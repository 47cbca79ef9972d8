using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The shower: it takes trials, and turns those that it accepts into partons. It knows no weight, cut or observable.
/// It reuses its buffers and allocates nothing per event, so one instance belongs to one thread.
/// </summary>
internal sealed class DipoleShower<T>
    where T : struct, IReal<T>
{
    /// <summary>Sources of trials fork the event's random numbers with indices from 0 up.</summary>
    private const int SpinStream = -1;

    private readonly Born born;

    /// <summary>2C_F/C_A.</summary>
    private readonly double quarkColour;

    private readonly double angleTolerance;

    /// <summary>Apart from the event's, so that an event stays as it is without spin until an azimuth is turned.</summary>
    private RandomSource spinRandom;

    /// <summary>The scale of a <see cref="PaperShower"/>'s last branching.</summary>
    private double lastLnV;

    /// <summary>Without <paramref name="running"/>, a <see cref="PaperShower"/> can only be given its branchings. Legs need it always.</summary>
    public DipoleShower(
        Born born,
        ColourScheme colour,
        ShowerModel model,
        bool spin = false,
        Running? running = null
    )
    {
        this.born = born;
        quarkColour = colour.QuarkFactor();

        // In the singlet's frame, a leg's energy is at most Q/(2 x_Born²).
        Ordering = model.Ordering with { Reach = born.HasLegs ? 2 * born.Reach + Exponents.Ln2 : 0 };
        angleTolerance = Ordering.IsInKt ? DipoleExtent.Slack : 0;
        Builder = new EventBuilder<T>(model, spin, born.HasLegs);
        Momenta = Builder.Momenta;
        Chain = Builder.Chain;
        Backward = born.HasLegs ? new(Builder, model.Backward!, colour, running!.Value) : null;
        if (Builder.Map is PaperMap<T> map)
        {
            map.Calls.Splitting.CF = colour.CF();
            OwnRate = running is null ? null : new PaperRate<T>(map, colour, running.Value);
        }
    }

    /// <summary>Null for a shower with the paper's kernels.</summary>
    public PaperRate<T>? OwnRate { get; }

    /// <summary>Null without legs.</summary>
    public BackwardEvolution<T>? Backward { get; }

    /// <summary>Trials must come at this many times the soft rate.</summary>
    public double Headroom => OwnRate?.Headroom ?? 1;

    public Ordering Ordering { get; }

    public EventBuilder<T> Builder { get; }

    public Momenta<T> Momenta { get; }

    public ColourChain Chain { get; }

    public void StartBorn() => Builder.StartBorn(born);

    /// <summary>Adds to a source what legs need beyond it, at <paramref name="pace"/> times their rate.</summary>
    public IStagedTrials Completed(IStagedTrials trials, double pace = 1) =>
        Backward is null ? trials : new TrialsWithExcess<T>(trials, new LegTrials<T>(this, pace));

    /// <summary>The veto algorithm, until the source runs dry.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Evolve(ITrialSource trials, ref RandomSource random)
    {
        bool hasSpin = Builder.Spin is not null;
        if (hasSpin)
        {
            spinRandom = random.Fork(SpinStream);
        }

        if (OwnRate is not null)
        {
            EvolveAtOwnRate(OwnRate, trials, ref random);
            return;
        }

        if (Backward is not null)
        {
            EvolveWithLegs(Backward, trials, ref random);
            return;
        }

        while (trials.Next(ref random, out Trial trial))
        {
            // Accept with the probability g(η̄) w_m(z_m) + g(−η̄) w_l(z_l).
            DipolePoint<T> point = PointOf(trial);
            (double gluon, double pair) = OutgoingKernels(point);
            if (!(point.InPhaseSpace & trial.Acceptance < gluon + pair))
            {
                continue;
            }

            trials.Azimuth(ref random, out Azimuth azimuth);
            if (hasSpin)
            {
                Correlate(trial, makesPair: trial.Acceptance >= gluon, point.SplittingZ, ref azimuth);
            }

            // Find the jet, recoil and record. The quark's colour factor and the map can still veto.
            var emission = new Emission<T>(Momenta, Chain, point, azimuth);
            bool branched =
                trial.Acceptance < gluon
                    ? (trial.Acceptance < gluon * quarkColour || !Builder.IsFromQuarkJet(emission.Site))
                        && Builder.TryEmitGluon(emission)
                    : Builder.TrySplitGluon(emission, QcdConstants.AnyFlavour(random.Uniform()));
            if (branched)
            {
                trials.Branched(Builder.ChangedDipoles(angleTolerance), ref random);
            }
        }
    }

    /// <summary>Where a source must offer trials on a dipole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(int dipole, out DipoleExtent extent, bool exactAngle = false)
    {
        MeasureOwnPhaseSpace(dipole, out extent, exactAngle);
        if (OwnRate is not null)
        {
            extent = OwnRate.Trials.Widened(extent, Momenta.Count > 2 ? lastLnV : 0);
        }

        if (Backward is not null)
        {
            extent = Backward.Widened(extent, dipole);
        }
    }

    /// <summary>Where neither end would give more than it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MeasureOwnPhaseSpace(int dipole, out DipoleExtent extent, bool exactAngle = false)
    {
        const double Margin = 1.5 * Exponents.RoughLogError + DipoleExtent.Slack;
        int l = Chain[dipole].L.Parton;
        int m = Chain[dipole].M.Parton;
        T chord2 = Momenta.QuickSeparation(l, m).Norm2;
        double lnChord = 0.5 * T.RoughLog(chord2);
        extent.ReachL = T.RoughLog(Momenta[l].Energy.Abs()) + Margin + lnChord + Builder.Partons.LnQ;
        extent.ReachM = T.RoughLog(Momenta[m].Energy.Abs()) + Margin + lnChord + Builder.Partons.LnQ;
        extent.LnSine = (exactAngle || !Ordering.IsInKt ? 0.5 * T.Log(chord2) : lnChord) - Exponents.Ln2;
    }

    /// <summary>Chooses a trial's splitting end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DipolePoint<T> PointOf(in Trial trial)
    {
        bool atColourEnd = trial.EndChoice < Builder.ColourEndShare(trial.Dipole, trial.EtaBar);
        double lnKt = trial.LnKt - Builder.Partons.LnQ;
        return new DipolePoint<T>(Momenta, Chain, trial.Dipole, lnKt, trial.EtaBar, atColourEnd);
    }

    /// <summary>w(z) of the splitting end, for emitting a gluon and for splitting into a pair. A leg's change of flavour counts as a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Gluon, double Pair) Kernels(in DipolePoint<T> point)
    {
        int end = Chain.End(point.Dipole, point.SplitsAtColourEnd).Parton;
        return Backward is null ? OutgoingKernels(point)
            : !Backward.Allows(point) ? default
            : Builder.Partons.IsLeg(end) ? Backward.Kernels(point, end)
            : OutgoingKernels(point);
    }

    /// <summary>What multiplies the kernel of a gluon emission.</summary>
    public double ColourFactor(in EmissionSite site) =>
        quarkColour < 1 && Builder.IsFromQuarkJet(site) ? quarkColour : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Gluon, double Pair) OutgoingKernels(in DipolePoint<T> point)
    {
        bool fromGluon = Builder.Partons[Chain.End(point.Dipole, point.SplitsAtColourEnd).Parton].IsGluon;
        double z = point.SplittingZ;
        return (SplittingKernels.GluonEmission(fromGluon, z), SplittingKernels.PairCreation(fromGluon, z));
    }

    /// <summary>The same algorithm, where the densities enter the legs' kernels and can veto a recoil.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EvolveWithLegs(BackwardEvolution<T> backward, ITrialSource trials, ref RandomSource random)
    {
        while (trials.Next(ref random, out Trial trial))
        {
            DipolePoint<T> point = PointOf(trial);
            (double gluon, double pair) = point.InPhaseSpace ? Kernels(point) : default;
            if (!(trial.Acceptance < gluon + pair))
            {
                continue;
            }

            trials.Azimuth(ref random, out Azimuth azimuth);
            var emission = new Emission<T>(Momenta, Chain, point, azimuth);
            int flavour = trial.Acceptance < gluon ? 0 : backward.FlavourAt(point, random.Uniform());
            backward.Expect(emission, flavour, random.Uniform());
            emission = Builder.Aimed(emission);
            if (
                (flavour != 0 || trial.Acceptance < gluon * quarkColour || !Builder.IsFromQuarkJet(emission.Site))
                && Builder.TryBranch(emission, flavour)
            )
            {
                trials.Branched(Builder.ChangedDipoles(angleTolerance), ref random);
            }
        }
    }

    /// <summary>The same algorithm, where the shower's own code gives the kernels and the new parton.</summary>
    private void EvolveAtOwnRate(PaperRate<T> rate, ITrialSource trials, ref RandomSource random)
    {
        Splitting splitting = rate.Map.Calls.Splitting;
        while (trials.Next(ref random, out Trial trial))
        {
            trials.Azimuth(ref random, out Azimuth azimuth);
            if (!rate.Accepts(trial, azimuth, trials.Aims))
            {
                continue;
            }

            Emission<T> emission = rate.Map.Prepare();
            if (Builder.Spin is { } spin && spinRandom.Uniform() < 1 - spin.Weight(emission, splitting.MakesPair))
            {
                rate.TurnByQuarter();
                emission = rate.Map.Prepare();
            }

            if (Builder.TryBranch(emission, splitting.MakesPair ? QcdConstants.AnyFlavour(random.Uniform()) : 0))
            {
                lastLnV = rate.Trials.LnV;
                trials.Branched(Builder.ChangedDipoles(angleTolerance), ref random);
            }
        }
    }

    /// <summary>
    /// Makes a uniform azimuth one of density w(φ). As w(φ) + w(φ + π/2) = 2, it is enough to turn it by a right angle with
    /// the chance 1 − w. That is under |B|, so most branchings need no density matrix, and soft ones keep their source's azimuth.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Correlate(in Trial trial, bool makesPair, double z, ref Azimuth azimuth)
    {
        double chance = spinRandom.Uniform();
        if (
            chance < Math.Abs(SpinAmplitudes.AnalysingPower(makesPair, z))
            && chance < 1 - Builder.Spin!.Weight(new Emission<T>(Momenta, Chain, PointOf(trial), azimuth), makesPair)
        )
        {
            azimuth = azimuth.QuarterTurn();
        }
    }
}
