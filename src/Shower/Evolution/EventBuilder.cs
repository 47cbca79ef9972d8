using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>Carries out branchings: finds the jet, recoils, records. It draws no random numbers.</summary>
internal sealed class EventBuilder<T>
    where T : struct, IReal<T>
{
    private readonly Partition partition;
    private readonly DipoleList changed = new();
    private readonly SavedMomenta<T> saved = new();
    private double unlistedChange;

    public EventBuilder(ShowerModel model, bool spin = false, bool hasLegs = false)
    {
        partition = model.Partition;
        Partons = Momenta.Partons;
        Chain = new ColourChain(Partons);
        Jet = new RecoilingJet(Partons);
        Map = model.CreateMap(Momenta, Chain, Jet);
        if (hasLegs)
        {
            Map = LegMap = new LegMap<T>(Momenta, Map);
        }

        Spin = spin ? new SpinCorrelations<T>(Momenta) : null;
    }

    public Momenta<T> Momenta { get; } = new();

    public PartonEvent Partons { get; }

    public ColourChain Chain { get; }

    /// <summary>The jet of the last branching.</summary>
    public RecoilingJet Jet { get; }

    public IRecoilMap<T> Map { get; }

    /// <summary>The <see cref="Map"/> of a process with legs; else null.</summary>
    public LegMap<T>? LegMap { get; }

    /// <summary>Null without spin correlations.</summary>
    public SpinCorrelations<T>? Spin { get; }

    public void StartBorn(Born born)
    {
        unlistedChange = 0;
        Partons.Clear();
        Chain.Clear();
        Spin?.StartBorn(born.Process);

        // Crossing gives each leg the flavour of the other.
        int quark = born.HasLegs ? 1 : 0;
        double energy = 0.5 - quark;
        Momenta.Add(born.FlavourOf(quark), energy, new Vec3(0, 0, 1), Parton.None, 0);

        // The second parton's offset hangs on the first. At rapidity −∞ it never joins a jet on that leaf.
        Momenta.Add(born.FlavourOf(1 - quark), energy, new Vec3(0, 0, -2), 0, double.NegativeInfinity);
        Chain.AddDipole(anticolourEnd: 1 - quark, colourEnd: quark);
        if (born.HasGluons)
        {
            Chain.AddDipole(anticolourEnd: quark, colourEnd: 1 - quark);
        }

        if (born.HasLegs)
        {
            Partons.StartLegs(born);
        }
    }

    /// <summary>An emission as the map must be given it. That differs only where a leg splits.</summary>
    public Emission<T> Aimed(in Emission<T> emission) => LegMap?.Aim(emission, Chain) ?? emission;

    /// <summary>g(η̄), or in the dipole's frame g(y), with y = η̄ − ln|E_m/E_l|/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ColourEndShare(int dipole, double etaBar)
    {
        ref Dipole ends = ref Chain[dipole];
        return partition.Share(
            partition.InDipoleFrame
                ? etaBar - 0.5 * T.Log((Momenta[ends.M.Parton].Energy / Momenta[ends.L.Parton].Energy).Abs())
                : etaBar
        );
    }

    /// <summary>Whether the angular-ordered jet of an emission is in a colour triplet, whichever scheme recoils.</summary>
    public bool IsFromQuarkJet(in EmissionSite site) => Jet.IsQuarkLikeAt(site);

    /// <summary>For 0 a gluon emission. Else g → qq̄ with quarks of this flavour, or a leg's change of flavour.</summary>
    public bool TryBranch(in Emission<T> emission, int flavour) =>
        flavour == 0 ? TryEmitGluon(emission)
        : Partons[emission.Site.SplittingEnd].IsGluon ? TrySplitGluon(emission, flavour)
        : TryMakeGluon(emission);

    /// <summary>Lets the map recoil, but records nothing. Once the momenta are read, <see cref="TakeBack"/> must follow.</summary>
    public bool TryRehearse(in Emission<T> emission, bool makesPair, out Momentum<T> placed)
    {
        PartonFrames? frames = Momenta.Frames;
        Momenta.Frames = null;
        Momenta.SaveTo(saved);
        placed = new() { Parent = makesPair ? emission.Site.SplittingEnd : emission.Site.Leaf };
        bool fits = Map.TryApply(emission, makesPair, ref placed);
        Momenta.Frames = frames;
        return fits;
    }

    public void TakeBack() => Momenta.RestoreFrom(saved);

    public bool TryEmitGluon(in Emission<T> emission)
    {
        var placed = new Momentum<T> { Parent = emission.Site.Leaf };
        Spin?.Measure(emission);
        if (!Map.TryApply(emission, makesPair: false, ref placed))
        {
            return false;
        }

        RecordGluon(emission.Site, placed);
        Spin?.Record(makesPair: false);
        return true;
    }

    /// <summary>g → qq̄ (paper, section 3.4.2): the gluon becomes the new parton's antiparticle. So does an incoming one.</summary>
    public bool TrySplitGluon(in Emission<T> emission, int flavour)
    {
        var placed = new Momentum<T> { Parent = emission.Site.SplittingEnd };
        Spin?.Measure(emission);
        if (!Map.TryApply(emission, makesPair: true, ref placed))
        {
            return false;
        }

        RecordPair(emission.Site, placed, flavour);
        Spin?.Record(makesPair: true);
        return true;
    }

    /// <summary>As <see cref="TryBranch"/>, for a first emission from the near leg, whose recoil has been taken already.</summary>
    public void Record(in Emission<T> emission, int flavour)
    {
        ref readonly EmissionSite site = ref emission.Site;
        var placed = new Momentum<T>
        {
            Energy = emission.Energy,
            Offset = emission.OffsetFromNearEnd,
            Parent = site.NearEnd,
        };
        if (flavour == 0)
        {
            RecordGluon(site, placed);
        }
        else if (Partons[site.NearEnd].IsGluon)
        {
            RecordPair(site, placed, flavour);
        }
        else
        {
            RecordGluonLeg(site, placed);
        }
    }

    /// <summary>Replaces the two gluons of a Born event by a quark of this PDG id and its antiparticle.</summary>
    public void MakeQuarkLegs(int flavour)
    {
        for (int leg = 0; leg < 2; leg++)
        {
            Partons[leg].PdgId = leg == 0 ? -flavour : flavour;
            Partons[leg].ColourDipole = Partons[leg].AnticolourDipole = Parton.None;
        }

        Chain.Clear();
        Chain.AddDipole(anticolourEnd: flavour > 0 ? 0 : 1, colourEnd: flavour > 0 ? 1 : 0);
    }

    /// <summary>The dipoles that the last branching has made or moved. What is left out of all these lists adds up to under the tolerance.</summary>
    public ReadOnlySpan<int> ChangedDipoles(double angleTolerance)
    {
        changed.StartAt(Partons[Partons.Count - 1]);
        unlistedChange += Map.ListMovedDipoles(angleTolerance - unlistedChange, changed);
        return changed.All;
    }

    private bool TryMakeGluon(in Emission<T> emission)
    {
        var placed = new Momentum<T> { Parent = emission.Site.SplittingEnd };
        if (!Map.TryApply(emission, makesPair: true, ref placed))
        {
            return false;
        }

        RecordGluonLeg(emission.Site, placed);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RecordGluon(in EmissionSite site, in Momentum<T> placed) =>
        Chain.InsertGluon(
            site,
            Momenta.Add(Parton.GluonId, placed.Energy, placed.Offset, placed.Parent, site.Rapidity)
        );

    private void RecordPair(in EmissionSite site, in Momentum<T> placed, int flavour)
    {
        double rapidity = Emission<T>.RapidityOf(placed.Offset);
        int pdgId = site.SplitsAtColourEnd ? flavour : -flavour;
        Partons[placed.Parent].PdgId = -pdgId;
        int quark = Momenta.Add(pdgId, placed.Energy, placed.Offset, placed.Parent, rapidity);
        Chain.ReplaceGluon(site.Dipole, site.SplitsAtColourEnd, quark, rapidity);
    }

    /// <summary>An incoming quark becomes a gluon. It keeps its dipole, and opens a new one with k, which takes its crossed flavour.</summary>
    private void RecordGluonLeg(in EmissionSite site, in Momentum<T> placed)
    {
        int leg = placed.Parent;
        int quark = Momenta.Add(
            Partons[leg].PdgId,
            placed.Energy,
            placed.Offset,
            leg,
            Emission<T>.RapidityOf(placed.Offset)
        );
        Partons[leg].PdgId = Parton.GluonId;
        bool isColourEnd = site.SplitsAtColourEnd;
        Chain.AddDipole(anticolourEnd: isColourEnd ? leg : quark, colourEnd: isColourEnd ? quark : leg);
    }
}
