using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>Merges the pair closest in angle until two jets are left, and reads off their primary declusterings.</summary>
/// <remarks>
/// Each pseudojet keeps a key: a lower bound on its distance to any pseudojet of lower index, with that index in the
/// low bits. A key is checked only when it is the smallest. Without this laziness every merge into a jet's core, which
/// is the nearest neighbour of most partons, would cost O(N²).
/// </remarks>
internal sealed class CambridgeClustering<T>
    where T : struct, IReal<T>
{
    /// <summary>Holds any index under <see cref="PartonEvent.MaxPartons"/>, and leaves distances 37 bits, or 20 in the wide type.</summary>
    private const long IndexMask = PartonEvent.MaxPartons - 1;

    /// <summary>Over the key of any two pseudojets, and under that of one that is far away.</summary>
    private const double NoNeighbour = 1e150;

    /// <summary>Where merged pseudojets and the padding are put, so that loops need not skip them.</summary>
    private readonly Vec3<T> farAway = T.Huge * (Vec3<T>)new Vec3(1, 0, 0);

    private readonly OffsetArrays<T> jets = new();
    private double[] side = [];
    private double[] keys = [];
    private T[] momentum = [];
    private int[] lastMerge = [];
    private int[] earlierMerge = [];
    private Declustering<T>[] merges = [];
    private Declustering<T>[] primaries = [];
    private Vec3<T>[] chords = [];
    private int[] primaryMerges = [];
    private Vec3<T> gap;
    private int count;
    private int primaryCount;

    /// <summary>The largest y = 2 min(E_i², E_j²)(1 − cos θ) of any merge.</summary>
    public T Y23 { get; private set; }

    public ReadOnlySpan<Declustering<T>> Primaries => primaries.AsSpan(0, primaryCount);

    /// <summary>n_soft − n_hard of one of the <see cref="Primaries"/>.</summary>
    public Vec3<T> ChordOf(int primary) => chords[primaryMerges[primary]];

    public void Run(FlatEvent<T> source)
    {
        Load(source);
        for (int i = 1; i < count; i++)
        {
            keys[i] = NearestBelow(i);
        }

        Y23 = default;
        for (int merge = 0; merge < count - 2;)
        {
            int i = SmallestKey();
            int j = IndexIn(keys[i]);
            Vec3<T> chord = source.Across(jets[i] - jets[j], side[i] - side[j]);
            long distance = ((Lanes<T>)chord.Norm2).SortKeys.AsInt64().ToScalar();
            if ((distance & ~IndexMask) > BitConverter.DoubleToInt64Bits(keys[i]))
            {
                keys[i] = NearestBelow(i);
                continue;
            }

            Merge(merge++, i, j, chord, source);
            UpdateKeysAround(j);
        }

        CollectPrimaries();
    }

    private void Load(FlatEvent<T> source)
    {
        count = source.Count;
        gap = source.Gap;
        if (jets.Reserve(count))
        {
            side = new double[jets.Capacity];
            keys = new double[jets.Capacity];
            momentum = new T[jets.Capacity];
            lastMerge = new int[jets.Capacity];
            earlierMerge = new int[jets.Capacity];
            merges = new Declustering<T>[jets.Capacity];
            primaries = new Declustering<T>[jets.Capacity];
            chords = new Vec3<T>[jets.Capacity];
            primaryMerges = new int[jets.Capacity];
        }

        for (int i = 0; i < count; i++)
        {
            jets[i] = source.Partons[i];
            momentum[i] = source.Partons.Energy(i);
            jets.SetEnergy(i, momentum[i]);
            side[i] = source.Side[i];
            lastMerge[i] = Parton.None;
        }

        keys[0] = NoNeighbour;
        for (int i = count; i < count + Lanes.Count; i++)
        {
            Retire(i);
        }
    }

    /// <summary>Merges i into j. The sum continues the harder branch.</summary>
    private void Merge(int merge, int i, int j, Vec3<T> chordToI, FlatEvent<T> source)
    {
        (int hard, int soft, Vec3<T> chord) = jets.Energy(i) > jets.Energy(j) ? (i, j, -chordToI) : (j, i, chordToI);
        merges[merge] = new Declustering<T>(jets.Energy(soft), chord.Norm2);
        chords[merge] = chord;
        earlierMerge[merge] = lastMerge[hard];
        Y23 = T.Max(Y23, merges[merge].Y);

        Vec3<T> offset = jets[hard];
        T sum = momentum[hard];
        jets[j] =
            offset
            + Recombination.Add(ref sum, source.BornDirection(side[hard]) + offset.ToVec3(), momentum[soft], chord);
        jets.SetEnergy(j, jets.Energy(j) + jets.Energy(i));
        momentum[j] = sum;
        side[j] = side[hard];
        lastMerge[j] = merge;
        Retire(i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retire(int i)
    {
        jets[i] = farAway;
        keys[i] = NoNeighbour;
        lastMerge[i] = Parton.None;
    }

    private void CollectPrimaries()
    {
        primaryCount = 0;
        for (int i = 0; i < count; i++)
        {
            for (int merge = lastMerge[i]; merge != Parton.None; merge = earlierMerge[merge])
            {
                primaryMerges[primaryCount] = merge;
                primaries[primaryCount++] = merges[merge];
            }
        }
    }

    private double NearestBelow(int i)
    {
        OffsetLanes<T> from = jets[i];
        Vector256<double> fromSide = Vector256.Create(side[i]);
        Vector256<double> best = Vector256.Create(NoNeighbour),
            none = best;
        Vector256<long> index = Vector256<long>.Indices,
            limit = Vector256.Create((long)i);
        for (int k = 0; k < i; k += Lanes.Count, index += Vector256.Create((long)Lanes.Count))
        {
            Vector256<double> key = WithIndex(Distances(from, fromSide, k), index);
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
        OffsetLanes<T> from = jets[j];
        Vector256<double> fromSide = Vector256.Create(side[j]);
        Vector256<long> self = Vector256.Create((long)j),
            index = Vector256<long>.Indices + Vector256.Create((long)(j & -Lanes.Count));
        for (int k = j & -Lanes.Count; k < count; k += Lanes.Count, index += Vector256.Create((long)Lanes.Count))
        {
            Vector256<double> old = Vector256.Create(keys, k),
                lowered = Vector256.MinNative(old, WithIndex(Distances(from, fromSide, k), self));
            Vector256.ConditionalSelect(Vector256.GreaterThan(index, self).AsDouble(), lowered, old).CopyTo(keys, k);
        }
    }

    private int SmallestKey()
    {
        Vector256<double> best = Vector256.Create(NoNeighbour);
        Vector256<long> index = Vector256<long>.Indices;
        for (int k = 0; k < count; k += Lanes.Count, index += Vector256.Create((long)Lanes.Count))
        {
            best = Vector256.MinNative(best, WithIndex(Vector256.Create(keys, k), index));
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

    /// <summary>Keys for the squared chords from one pseudojet to four others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Distances(in OffsetLanes<T> from, Vector256<double> fromSide, int first) =>
        (from - jets.OffsetsFrom(first) + (fromSide - Vector256.Create(side, first)) * (OffsetLanes<T>)gap)
            .Norm2
            .SortKeys;
}
