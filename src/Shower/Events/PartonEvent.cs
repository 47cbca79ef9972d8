using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The partons of one event, in units of Q. Directions are stored as offsets along the Lund tree, so that
/// <see cref="Separation"/> keeps its relative precision at any angle. The shower reuses this object for its next event.
/// </summary>
/// <remarks>
/// <para>
/// If partons come in, they are the first two, and the colour singlet that they make is at rest. Each is crossed: it has
/// its direction of motion, a negative energy, and the flavour and colour of its antiparticle.
/// </para>
/// <para>In the limit α_s → 0, asking for a value that a double cannot hold throws <see cref="OverflowException"/>.</para>
/// </remarks>
public sealed class PartonEvent
{
    /// <summary>The cost of an event grows as N², so a runaway cascade is stopped with an error.</summary>
    internal const int MaxPartons = 1 << 15;

    /// <summary>Only at a collider.</summary>
    internal Singlet Singlet;

    private Parton[] partons = new Parton[64];

    internal PartonEvent(IMomenta momenta) => Momenta = momenta;

    /// <summary>The number of partons. The first two are the Born partons.</summary>
    public int Count { get; private set; }

    /// <summary>How many of the first partons come in: 0 or 2.</summary>
    public int Incoming { get; private set; }

    internal IMomenta Momenta { get; }

    internal bool HasLegs => Incoming != 0;

    /// <summary>Of the last event with legs.</summary>
    internal Born? Born { get; private set; }

    /// <summary>Those of this event. At a collider they are not <see cref="Born"/>'s.</summary>
    internal (double First, double Second) BornFractions { get; private set; }

    /// <summary>In the unit of the run's scales. It is 0 but at a collider.</summary>
    internal double LnQ { get; private set; }

    /// <summary>Whether a rate was over its bound somewhere in this event, which may then lack a branching.</summary>
    internal bool WasOverBound { get; set; }

    /// <summary>x of the two legs.</summary>
    internal double[] Fractions { get; } = new double[2];

    internal ref Parton this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref partons.At(index);
    }

    /// <summary>The energy of a parton.</summary>
    public double Energy(int parton) => AsDouble.Held(Momenta.MarkedEnergy(Checked(parton)), "PartonEvent.Energy");

    /// <summary>21 for a gluon, 1 to 5 for a quark, −1 to −5 for an antiquark.</summary>
    public int PdgId(int parton) => partons.At(Checked(parton)).PdgId;

    /// <summary>The colour line that a parton carries, counted from 1; 0 for an antiquark.</summary>
    public int Colour(int parton) => partons.At(Checked(parton)).ColourDipole + 1;

    /// <summary>The anticolour line that a parton carries, counted from 1; 0 for a quark.</summary>
    public int Anticolour(int parton) => partons.At(Checked(parton)).AnticolourDipole + 1;

    /// <summary>The unit direction, good to 10⁻¹⁶. For the angle between two partons use <see cref="Separation"/>.</summary>
    public Vec3 Direction(int parton) => LossyReads.Direction(Momenta.Direction(Checked(parton)));

    /// <summary>n_i − n_j, summed along the tree. Its squared length is 2(1 − cos θ).</summary>
    public Vec3 Separation(int i, int j) =>
        AsDouble.Held(Momenta.MarkedSeparation(Checked(i), Checked(j)), "PartonEvent.Separation");

    /// <summary>s_ij = 2 p_i·p_j.</summary>
    public double Invariant(int i, int j) =>
        AsDouble.Held(Momenta.MarkedInvariant(Checked(i), Checked(j)), "PartonEvent.Invariant");

    /// <summary>x: the share of its hadron's momentum that an incoming parton has.</summary>
    public double MomentumFraction(int parton)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)parton, (uint)Incoming, nameof(parton));
        return Fractions[parton];
    }

    internal bool IsLeg(int parton) => parton < Incoming;

    /// <summary>The PDG id with which a leg comes in.</summary>
    internal int IncomingFlavour(int leg) => Parton.Crossed(partons.At(leg).PdgId);

    /// <summary>For an index that comes from a user.</summary>
    internal int Checked(int parton)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)parton, (uint)Count, nameof(parton));
        return parton;
    }

    internal void Clear() => Count = Incoming = 0;

    /// <summary>Makes the first two partons come in.</summary>
    internal void StartLegs(Born born)
    {
        Incoming = 2;
        Born = born;
        ReplaceBorn(born.FlavourOf(0), born.X, born.X, lnQ: 0);
    }

    /// <summary>Gives the legs of a Born event another flavour of the same colour, and their own fractions.</summary>
    internal void ReplaceBorn(int flavour, double first, double second, double lnQ)
    {
        (this[0].PdgId, this[1].PdgId) = (Parton.Crossed(flavour), flavour);
        BornFractions = (Fractions[0], Fractions[1]) = (first, second);
        LnQ = lnQ;
        WasOverBound = false;
    }

    /// <summary>Appends a parton, and enters it on the Lund leaf of <paramref name="parent"/>.</summary>
    internal int Add(int pdgId, int parent, double leafRapidity)
    {
        if (Count == partons.Length)
        {
            Grow();
        }

        int index = Count++;
        ref Parton added = ref partons.At(index);
        added.PdgId = pdgId;
        added.Parent = parent;
        added.LeafRapidity = leafRapidity;
        added.FirstOnLeaf = added.NextOnLeaf = added.ColourDipole = added.AnticolourDipole = Parton.None;
        if (parent != Parton.None)
        {
            ref int link = ref partons.At(parent).FirstOnLeaf;
            while (link != Parton.None && partons.At(link).LeafRapidity > leafRapidity)
            {
                link = ref partons.At(link).NextOnLeaf;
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
