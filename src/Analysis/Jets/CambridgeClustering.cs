using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static JetRecoil.Analysis.OffsetArrays;

namespace JetRecoil.Analysis;

/// <summary>Merges the pair closest in angle until two jets are left, and reads off their primary declusterings.</summary>
/// <remarks>
/// Each pseudojet keeps a key: a lower bound on its distance to any pseudojet of lower index, with that index in the
/// low bits. A key is checked only when it is the smallest. Without this laziness every merge into a jet's core, which
/// is the nearest neighbour of most partons, would cost O(N²).
/// </remarks>
internal sealed class CambridgeClustering
{
    /// <summary>Holds any index under <see cref="PartonEvent.MaxPartons"/>, and leaves distances 37 bits.</summary>
    private const long IndexMask = PartonEvent.MaxPartons - 1;

    /// <summary>Where merged pseudojets and the padding are put, so that loops need not skip them.</summary>
    private const double FarAway = 1e100;
    private const double NoNeighbour = 1e150;

    private readonly OffsetArrays jets = new();
    private double[] side = [],
        momentum = [],
        keys = [];
    private int[] lastMerge = [],
        earlierMerge = [];
    private Declustering[] merges = [],
        primaries = [];
    private Vec3 gap;
    private int count,
        primaryCount;

    /// <summary>The largest y = 2 min(E_i², E_j²)(1 − cos θ) of any merge.</summary>
    public double Y23 { get; private set; }

    public ReadOnlySpan<Declustering> Primaries => primaries.AsSpan(0, primaryCount);

    public void Run(FlatEvent source)
    {
        Load(source);
        for (int i = 1; i < count; i++)
        {
            keys[i] = NearestBelow(i);
        }

        Y23 = 0;
        for (int merge = 0; merge < count - 2;)
        {
            int i = SmallestKey(),
                j = IndexIn(keys[i]);
            Vec3 chord = jets[i] - jets[j] + (side[i] - side[j]) * gap;
            if ((BitConverter.DoubleToInt64Bits(chord.Norm2) & ~IndexMask) > BitConverter.DoubleToInt64Bits(keys[i]))
            {
                keys[i] = NearestBelow(i);
                continue;
            }

            Merge(merge++, i, j, chord, source);
            UpdateKeysAround(j);
        }

        CollectPrimaries();
    }

    private void Load(FlatEvent source)
    {
        (count, gap) = (source.Count, source.Gap);
        if (jets.Reserve(count))
        {
            int length = jets.X.Length;
            (side, momentum, keys) = (new double[length], new double[length], new double[length]);
            (lastMerge, earlierMerge) = (new int[length], new int[length]);
            (merges, primaries) = (new Declustering[length], new Declustering[length]);
        }

        for (int i = 0; i < count; i++)
        {
            jets[i] = source.Partons[i];
            jets.Energy[i] = momentum[i] = source.Partons.Energy[i];
            (side[i], lastMerge[i]) = (source.Side[i], Parton.None);
        }

        keys[0] = NoNeighbour;
        for (int i = count; i < count + Lanes; i++)
        {
            Retire(i);
        }
    }

    /// <summary>Merges i into j. The sum continues the harder branch.</summary>
    private void Merge(int merge, int i, int j, Vec3 chordToI, FlatEvent source)
    {
        double[] energy = jets.Energy;
        (int hard, int soft, Vec3 chord) = energy[i] > energy[j] ? (i, j, -chordToI) : (j, i, chordToI);
        merges[merge] = new Declustering(energy[soft], chord.Norm2);
        earlierMerge[merge] = lastMerge[hard];
        Y23 = double.MaxNative(Y23, energy[soft] * chord.Norm2 * energy[soft]);

        Vec3 offset = jets[hard];
        double sum = momentum[hard];
        jets[j] = offset + Recombination.Add(ref sum, source.BornDirection(side[hard]) + offset, momentum[soft], chord);
        (momentum[j], side[j], lastMerge[j]) = (sum, side[hard], merge);
        energy[j] += energy[i];
        Retire(i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retire(int i) => (jets.X[i], keys[i], lastMerge[i]) = (FarAway, NoNeighbour, Parton.None);

    private void CollectPrimaries()
    {
        primaryCount = 0;
        for (int i = 0; i < count; i++)
        {
            for (int merge = lastMerge[i]; merge != Parton.None; merge = earlierMerge[merge])
            {
                primaries[primaryCount++] = merges[merge];
            }
        }
    }

    private double NearestBelow(int i)
    {
        var from = new Probe(this, i);
        Vector256<double> best = Vector256.Create(NoNeighbour),
            none = best;
        Vector256<long> index = Vector256<long>.Indices,
            limit = Vector256.Create((long)i);
        for (int k = 0; k < i; k += Lanes, index += Vector256.Create((long)Lanes))
        {
            Vector256<double> key = WithIndex(from.Distances(k), index);
            best = Vector256.MinNative(
                best,
                Vector256.ConditionalSelect(Vector256.LessThan(index, limit).AsDouble(), key, none)
            );
        }

        return Least(best);
    }

    /// <summary>After j has moved: its own key is found anew, and the keys above it can only fall.</summary>
    private void UpdateKeysAround(int j)
    {
        keys[j] = NearestBelow(j);
        var from = new Probe(this, j);
        Vector256<long> self = Vector256.Create((long)j),
            index = Vector256<long>.Indices + Vector256.Create((long)(j & -Lanes));
        for (int k = j & -Lanes; k < count; k += Lanes, index += Vector256.Create((long)Lanes))
        {
            Vector256<double> old = OffsetArrays.Load(keys, k),
                lowered = Vector256.MinNative(old, WithIndex(from.Distances(k), self));
            Vector256.ConditionalSelect(Vector256.GreaterThan(index, self).AsDouble(), lowered, old).CopyTo(keys, k);
        }
    }

    private int SmallestKey()
    {
        Vector256<double> best = Vector256.Create(NoNeighbour);
        Vector256<long> index = Vector256<long>.Indices;
        for (int k = 0; k < count; k += Lanes, index += Vector256.Create((long)Lanes))
        {
            best = Vector256.MinNative(best, WithIndex(OffsetArrays.Load(keys, k), index));
        }

        return IndexIn(Least(best));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> WithIndex(Vector256<double> value, Vector256<long> index) =>
        ((value.AsInt64() & Vector256.Create(~IndexMask)) | index).AsDouble();

    private static int IndexIn(double key) => (int)(BitConverter.DoubleToInt64Bits(key) & IndexMask);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(Vector256<double> values)
    {
        Vector128<double> pair = Vector128.MinNative(values.GetLower(), values.GetUpper());
        return double.MinNative(pair[0], pair[1]);
    }

    /// <summary>One pseudojet, broadcast to measure its squared chord to four others at a time.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Probe(CambridgeClustering all, int i)
    {
        private readonly double[] xs = all.jets.X,
            ys = all.jets.Y,
            zs = all.jets.Z,
            sides = all.side;
        private readonly Vector256<double> x = Vector256.Create(all.jets.X[i]),
            y = Vector256.Create(all.jets.Y[i]);
        private readonly Vector256<double> z = Vector256.Create(all.jets.Z[i]),
            side = Vector256.Create(all.side[i]);
        private readonly Vector256<double> gapX = Vector256.Create(all.gap.X),
            gapY = Vector256.Create(all.gap.Y),
            gapZ = Vector256.Create(all.gap.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> Distances(int k)
        {
            Vector256<double> across = side - OffsetArrays.Load(sides, k);
            Vector256<double> dx = x - OffsetArrays.Load(xs, k) + across * gapX;
            Vector256<double> dy = y - OffsetArrays.Load(ys, k) + across * gapY;
            Vector256<double> dz = z - OffsetArrays.Load(zs, k) + across * gapZ;
            return dx * dx + dy * dy + dz * dz;
        }
    }
}
