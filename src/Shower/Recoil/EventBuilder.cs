namespace JetRecoil.Shower;

/// <summary>Carries out branchings: finds the jet, recoils, records. It draws no random numbers.</summary>
internal sealed class EventBuilder
{
    private readonly IRecoilScheme scheme;

    public EventBuilder(IRecoilScheme scheme)
    {
        this.scheme = scheme;
        Chain = new ColourChain(Partons);
        Jet = new RecoilingJet(Partons);
        Map = new RecoilMap(Partons, Jet);
    }

    public PartonEvent Partons { get; } = new();

    public ColourChain Chain { get; }

    /// <summary>The jet of the last branching.</summary>
    public RecoilingJet Jet { get; }

    public RecoilMap Map { get; }

    /// <summary>The spectator of the last branching.</summary>
    public int Spectator { get; private set; }

    public void StartBorn(BornProcess process)
    {
        const int DownQuark = 1;
        bool gluons = process == BornProcess.GG;
        Partons.Clear();
        Chain.Clear();
        Partons.Add(gluons ? Parton.GluonId : DownQuark, 0.5, new Vec3(0, 0, 1), Parton.None, 0);

        // The second parton's offset hangs on the first. At rapidity −∞ it never joins a jet on that leaf.
        Partons.Add(gluons ? Parton.GluonId : -DownQuark, 0.5, new Vec3(0, 0, -2), 0, double.NegativeInfinity);
        Chain.AddBornDipole(anticolourEnd: 1, colourEnd: 0);
        if (gluons)
        {
            Chain.AddBornDipole(anticolourEnd: 0, colourEnd: 1);
        }
    }

    /// <summary>Whether the angular-ordered jet of an emission is in a colour triplet, whichever scheme recoils.</summary>
    public bool IsFromQuarkJet(in Emission emission)
    {
        Jet.Clear();
        Jet.AddLundLeaf(emission.Leaf, emission.Rapidity);
        return Jet.HasOddQuarkCount;
    }

    public bool TryEmitGluon(in Emission emission)
    {
        Jet.Clear();
        Spectator = scheme.Choose(emission, Jet);
        if ((uint)Spectator >= (uint)Partons.Count)
        {
            throw SchemeFault("a spectator that is not in the event");
        }

        // A small dipole that emits at a wide angle can have both ends in J (paper, section 3.4.1).
        Jet.Remove(Spectator);
        if (Jet.Members.IsEmpty)
        {
            throw SchemeFault("an empty jet");
        }

        Vec3 offset = emission.OffsetFrom(Partons, emission.Leaf);
        if (!Map.TryApply(emission, Spectator))
        {
            return false;
        }

        int gluon = Partons.Add(
            Parton.GluonId,
            emission.Energy,
            offset - Map.MoveOf(emission.Leaf),
            emission.Leaf,
            emission.Rapidity
        );
        Chain.InsertGluon(emission, gluon);
        return true;
    }

    /// <summary>g → qq̄ (paper, section 3.4.2): the gluon alone recoils, and becomes the new parton's antiparticle.</summary>
    public bool TrySplitGluon(in Emission emission, int flavour)
    {
        int gluon = emission.SplittingEnd;
        Jet.Clear();
        Jet.Add(gluon);
        Spectator = emission.OtherEnd;
        Vec3 offset = emission.OffsetFrom(Partons, gluon);
        if (!Map.TryApply(emission, Spectator))
        {
            return false;
        }

        offset -= Map.MoveOf(gluon);
        double rapidity = Emission.RapidityOf(offset);
        int pdgId = emission.SplitsAtColourEnd ? flavour : -flavour;
        Partons[gluon].PdgId = -pdgId;
        int quark = Partons.Add(pdgId, emission.Energy, offset, gluon, rapidity);
        Chain.ReplaceGluon(emission.Dipole, emission.SplitsAtColourEnd, quark, rapidity);
        return true;
    }

    private InvalidOperationException SchemeFault(string what) =>
        new($"The recoil scheme '{scheme.Name}' chose {what}.");
}
