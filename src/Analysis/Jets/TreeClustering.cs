using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>One merge. A branch is named by its lead: the parton reached by always following the harder side.</summary>
internal readonly record struct JetMerge(int HarderLead, int SofterLead, Declustering Step)
{
    /// <summary>y = 2 min(E_i², E_j²)(1 − cos θ).</summary>
    public double Y => Step.SoftEnergy * Step.Chord2 * Step.SoftEnergy;
}

/// <summary>
/// E-scheme clustering down to two jets, by Durham's y or by angle. A pseudojet is its lead parton plus an offset, and
/// angles are summed along the shower's tree, so a jet 10⁻⁴⁰ wide is resolved wherever it points.
/// </summary>
/// <remarks>Nearest neighbours are kept lazily, as in <see cref="CambridgeClustering"/>.</remarks>
internal sealed class TreeClustering(PartonEvent partons, bool byAngle)
{
    private Pseudojet[] jets = [];
    private JetMerge[] merges = [];
    private int count,
        merged;

    /// <summary>All merges, in order.</summary>
    public ReadOnlySpan<JetMerge> Merges
    {
        get
        {
            JetsAt(double.PositiveInfinity);
            return merges.AsSpan(0, merged);
        }
    }

    /// <summary>Clusters only as far as it must.</summary>
    public int JetsAt(double yCut)
    {
        int step = 0;
        for (; step < count - 2; step++)
        {
            if (step == merged)
            {
                MergeClosest();
            }

            if (merges[step].Y >= yCut)
            {
                break;
            }
        }

        return count - step;
    }

    /// <summary>Begins anew, on the partons as they are now.</summary>
    public void Start()
    {
        (count, merged) = (partons.Count, 0);
        if (jets.Length < count)
        {
            (jets, merges) = (new Pseudojet[2 * count + 64], new JetMerge[2 * count + 64]);
        }

        for (int i = 0; i < count; i++)
        {
            jets[i] = new Pseudojet
            {
                Lead = i,
                Energy = partons.Energy(i),
                Momentum = partons.Energy(i),
            };
            FindNeighbour(i);
        }
    }

    private void MergeClosest()
    {
        int i = Closest();
        while (jets[jets[i].Neighbour].Lead == Parton.None || Distance(i, jets[i].Neighbour) > jets[i].Distance)
        {
            FindNeighbour(i);
            i = Closest();
        }

        int j = jets[i].Neighbour;
        merges[merged++] = Merge(i, j);
        FindNeighbour(j);
        for (int k = j + 1; k < count; k++)
        {
            Offer(k, j);
        }
    }

    private JetMerge Merge(int i, int j)
    {
        (Pseudojet hard, Pseudojet soft) = jets[i].Energy > jets[j].Energy ? (jets[i], jets[j]) : (jets[j], jets[i]);
        Vec3 chord = Chord(soft, hard);
        hard.Offset += Recombination.Add(
            ref hard.Momentum,
            partons.Direction(hard.Lead) + hard.Offset,
            soft.Momentum,
            chord
        );
        hard.Energy += soft.Energy;
        jets[j] = hard;
        jets[i] = new Pseudojet { Lead = Parton.None, Distance = double.PositiveInfinity };
        return new JetMerge(hard.Lead, soft.Lead, new Declustering(soft.Energy, chord.Norm2));
    }

    private int Closest()
    {
        int best = 1;
        for (int i = 2; i < count; i++)
        {
            best = jets[i].Distance < jets[best].Distance ? i : best;
        }

        return best;
    }

    private void FindNeighbour(int i)
    {
        jets[i].Distance = double.PositiveInfinity;
        for (int j = 0; j < i; j++)
        {
            Offer(i, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int i, int j)
    {
        if (
            jets[i].Lead != Parton.None
            && jets[j].Lead != Parton.None
            && Distance(i, j) is var distance
            && distance < jets[i].Distance
        )
        {
            (jets[i].Distance, jets[i].Neighbour) = (distance, j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(int i, int j)
    {
        double softer = byAngle ? 1 : double.MinNative(jets[i].Energy, jets[j].Energy);
        return softer * Chord(jets[i], jets[j]).Norm2 * softer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Chord(in Pseudojet a, in Pseudojet b) => partons.Separation(a.Lead, b.Lead) + a.Offset - b.Offset;

    private struct Pseudojet
    {
        public int Lead,
            Neighbour;
        public double Energy,
            Momentum,
            Distance;
        public Vec3 Offset;
    }
}
