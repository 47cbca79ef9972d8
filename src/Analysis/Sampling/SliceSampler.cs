namespace JetRecoil.Analysis;

/// <summary>Unweighted, with a collinear cut. An event stops once the slice holds more than later recoil could take out.</summary>
internal sealed class SliceSampler : EventSampler<Narrow>
{
    /// <summary>Under this ln k_t, later emissions turn the thrust axis by less than 10⁻⁴.</summary>
    private const double AxisSettled = -10;

    /// <summary>
    /// A gluon near the slice's edge can be pushed out by one of similar k_t. Stopping at once would miss that, and
    /// bias Σ at order α_s; waiting this many e-folds cuts the bias by e^−4.
    /// </summary>
    private const double RecoilMargin = 4;

    /// <summary>The slice is looked at each time that α_s ln k_t has fallen by this much.</summary>
    private const double StageTimesAlphaS = 0.02;

    private readonly TrialGenerator<Narrow> trials;
    private readonly AnalysedEvent analysed;
    private readonly double lnVEnd;
    private readonly double lnFull;
    private readonly double stage;

    public SliceSampler(CutSettings cut, double lnKtEnd, double collinearCut, ShowerModel model)
        : base(cut.ShowerOf<Narrow>(model))
    {
        trials = new TrialGenerator<Narrow>(Shower, cut.Coupling, lnKtEnd, new CollinearCut(collinearCut, 0));
        analysed = Analyse();
        lnVEnd = model.Ordering.LnV(lnKtEnd, collinearCut);
        lnFull = cut.LnCut + cut.Window.Above;
        stage = StageTimesAlphaS / cut.AlphaS;
    }

    public override double Generate(ref RandomSource random)
    {
        Shower.StartBorn();
        trials.Start(0);
        EvolveTo(AxisSettled, ref random);
        Vec3 axis = ThrustAxis();
        while (trials.LnV > lnVEnd && !trials.IsAtCutoff)
        {
            double enough = Math.Exp(Math.Max(lnFull, trials.LnV + RecoilMargin));
            if (
                Slice.PtInSlice(Shower.Momenta, axis) > enough
                && Slice.PtInSlice(Shower.Momenta, axis = ThrustAxis()) > enough
            )
            {
                break;
            }

            EvolveTo(trials.LnV - stage, ref random);
        }

        return 1;
    }

    private void EvolveTo(double lnV, ref RandomSource random)
    {
        trials.StopAt(Math.Max(lnV, lnVEnd));
        Shower.Evolve(trials, ref random);
    }

    private Vec3 ThrustAxis()
    {
        analysed.Reload();
        return analysed.Forward.Axis;
    }
}
