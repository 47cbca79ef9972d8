using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The partons of one event, in units of Q. Directions are stored as offsets along the Lund tree, so that
/// <see cref="Separation"/> keeps its relative precision at any angle. The shower reuses this object for its next event.
/// </summary>
public sealed class PartonEvent
{
    /// <summary>The cost of an event grows as N², so a runaway cascade is stopped with an error.</summary>
    internal const int MaxPartons = 1 << 15;

    private Parton[] partons = new Parton[64];

    internal PartonEvent() { }

    /// <summary>The number of partons. The first two are the Born partons.</summary>
    public int Count { get; private set; }

    internal ref Parton this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref partons[index];
    }

    /// <summary>The energy of a parton.</summary>
    public double Energy(int parton) => partons[parton].Energy;

    /// <summary>21 for a gluon, 1 to 5 for a quark, −1 to −5 for an antiquark.</summary>
    public int PdgId(int parton) => partons[parton].PdgId;

    /// <summary>The colour line that a parton carries, counted from 1; 0 for an antiquark.</summary>
    public int Colour(int parton) => partons[parton].ColourDipole + 1;

    /// <summary>The anticolour line that a parton carries, counted from 1; 0 for a quark.</summary>
    public int Anticolour(int parton) => partons[parton].AnticolourDipole + 1;

    /// <summary>The unit direction, good to 10⁻¹⁶. For the angle between two partons use <see cref="Separation"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Direction(int parton)
    {
        Parton[] all = partons;
        Vec3 sum = all[parton].Offset;
        for (int i = all[parton].Parent; i != Parton.None; i = all[i].Parent)
        {
            sum += all[i].Offset;
        }

        return sum;
    }

    /// <summary>n_i − n_j, summed along the tree. Its squared length is 2(1 − cos θ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Separation(int i, int j)
    {
        Parton[] all = partons;
        Vec3 sum = default;
        while (i != j)
        {
            if (i > j)
            {
                sum += all[i].Offset;
                i = all[i].Parent;
            }
            else
            {
                sum -= all[j].Offset;
                j = all[j].Parent;
            }
        }

        return sum;
    }

    /// <summary>s_ij = 2 p_i·p_j.</summary>
    public double Invariant(int i, int j) => Energy(i) * Energy(j) * Separation(i, j).Norm2;

    internal void Clear() => Count = 0;

    /// <summary>Appends a parton, and enters it on the Lund leaf of <paramref name="parent"/>.</summary>
    internal int Add(int pdgId, double energy, Vec3 offset, int parent, double leafRapidity)
    {
        if (Count == partons.Length)
        {
            Grow();
        }

        int index = Count++;
        ref Parton added = ref partons[index];
        added.PdgId = pdgId;
        added.Energy = energy;
        added.Offset = offset;
        added.Parent = parent;
        added.LeafRapidity = leafRapidity;
        added.FirstOnLeaf = added.NextOnLeaf = added.ColourDipole = added.AnticolourDipole = Parton.None;
        if (parent != Parton.None)
        {
            ref int link = ref partons[parent].FirstOnLeaf;
            while (link != Parton.None && partons[link].LeafRapidity > leafRapidity)
            {
                link = ref partons[link].NextOnLeaf;
            }

            added.NextOnLeaf = link;
            link = index;
        }

        return index;
    }

    private void Grow()
    {
        if (Count >= MaxPartons)
        {
            throw new InvalidOperationException($"The event has grown past {MaxPartons} partons.");
        }

        Array.Resize(ref partons, 2 * Count);
    }
}
