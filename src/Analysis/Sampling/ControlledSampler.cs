namespace JetRecoil.Analysis;

/// <summary>
/// The plain shower's events, each with a control variate for its number of jets: the yield of the trials that it was offered,
/// less the yield that was to be expected. Trials come at a known rate whatever the shower makes of them, so the mean of that
/// is exactly 0 for any shower, right or wrong.
/// </summary>
internal sealed class ControlledSampler : EventSampler<Narrow>, ITrialSource
{
    /// <summary>Brings a dipole's bound back to z = 1, on average.</summary>
    private const double Margin = 0.75 * Exponents.RoughLogError + DipoleExtent.Slack;

    /// <summary>A kernel is ½ + ½ (1 − z)^n. Over ln z, the second half has the area of a step at this depth, for n = 2 and 3.</summary>
    private const double QuarkStep = 1.5;
    private const double GluonStep = 11.0 / 6;

    /// <summary>Further than this from z = 1, in ln z, a kernel counts as 1.</summary>
    private const double Soft = 7;

    private readonly MatchedStart<Narrow> start;
    private readonly TrialGenerator<Narrow> trials;
    private readonly JetYield yield;
    private readonly double beta;
    private readonly List<(Half L, Half M)> dipoles = [];

    public ControlledSampler(ShowerSettings settings, ShowerModel model, double lnCut)
        : base(
            new(
                settings.Process,
                settings.Colour,
                model,
                settings.Spin,
                new(new(settings.AlphaS, settings.Colour), settings.LnCutoff)
            )
        )
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        start = new(Shower, settings, model);
        trials = new(Shower, coupling, settings.LnCutoff, CollinearCut.None);
        yield = new(coupling, lnCut);
        beta = model.Beta;
    }

    /// <summary>Of the last event.</summary>
    public double Control { get; private set; }

    public override double Generate(ref RandomSource random)
    {
        Control = 0;
        dipoles.Clear();
        trials.Start(start.Make(ref random));
        OpenNewDipoles();
        Shower.Evolve(this, ref random);
        return 1;
    }

    /// <summary>
    /// A trial counts by the two steps, whose mean <see cref="Remaining"/> takes off. To that comes whether its uniform number is
    /// under the kernel, less the kernel, which has the mean 0 too. Together they are nearly whether it branches.
    /// </summary>
    public bool Next(ref RandomSource random, out Trial trial)
    {
        if (!trials.Next(ref random, out trial))
        {
            return false;
        }

        Half half = trial.EtaBar > 0 ? dipoles[trial.Dipole].M : dipoles[trial.Dipole].L;
        double depth = half.Reach - trial.LnKt - Math.Abs(trial.EtaBar);
        double level = trial.Acceptance * Shower.Headroom;
        if (level < 1 && depth > 0 && trials.LnV + half.Lift < half.Top)
        {
            double kernel = depth > Soft ? 1 : SplittingKernels.GluonEmission(half.IsGluon, Elementary.Exp(-depth));
            double count = (depth > half.Step ? 1 : 0.5) + (level < kernel ? 1 : 0) - kernel;
            Control += count * yield.At(trial.LnKt);
        }

        return true;
    }

    public void Azimuth(ref RandomSource random, out Azimuth azimuth) => trials.Azimuth(ref random, out azimuth);

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random)
    {
        trials.Branched(changedDipoles, ref random);
        foreach (int dipole in changedDipoles)
        {
            if (dipole < dipoles.Count)
            {
                Control += Remaining(dipoles[dipole].L) + Remaining(dipoles[dipole].M);
                dipoles[dipole] = Open(dipole);
            }
        }

        OpenNewDipoles();
    }

    private void OpenNewDipoles()
    {
        while (dipoles.Count < Shower.Chain.Count)
        {
            dipoles.Add(Open(dipoles.Count));
        }
    }

    /// <summary>Takes off all that a dipole would yield down to the cut. If it changes before that, the rest is given back.</summary>
    private (Half L, Half M) Open(int dipole)
    {
        Shower.MeasureOwnPhaseSpace(dipole, out DipoleExtent extent);
        Half Of(DipoleEnd end, double reach, double otherReach) =>
            new(reach - Margin, otherReach - Margin, -beta * extent.LnSine, Event[end.Parton].IsGluon);
        Half l = Of(Shower.Chain[dipole].L, extent.ReachL, extent.ReachM);
        Half m = Of(Shower.Chain[dipole].M, extent.ReachM, extent.ReachL);
        Control -= Remaining(l) + Remaining(m);
        return (l, m);
    }

    private double Remaining(in Half half)
    {
        double top = double.MinNative(trials.LnV + half.Lift, half.Top);
        return (yield.Under(top, half.Reach, beta) + yield.Under(top, half.Reach - half.Step, beta)) / 2;
    }

    /// <summary>The part of a dipole on one side of η̄ = 0. It lies inside the range on which trials are offered.</summary>
    /// <param name="Reach">ln k_t + |η̄| at z = 1.</param>
    /// <param name="Top">The ln k_t at η̄ = 0 under which the other end has room too.</param>
    /// <param name="Lift">ln k_t − ln v at η̄ = 0.</param>
    /// <param name="IsGluon">Of its end.</param>
    private readonly record struct Half(double Reach, double Top, double Lift, bool IsGluon)
    {
        public double Step => IsGluon ? GluonStep : QuarkStep;
    }
}
