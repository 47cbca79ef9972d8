namespace JetRecoil.Analysis;

/// <summary>Unweighted, with a collinear cut. An event stops once the slice holds more than later recoil could take out.</summary>
internal sealed class SliceSampler : EventSampler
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

    private readonly AnalysedEvent analysed;
    private readonly double lnKtEnd,
        lnFull,
        stage;

    public SliceSampler(CutSettings cut, double lnKtEnd, double collinearCut, IRecoilScheme scheme)
        : base(new DipoleShower(cut.DownTo(lnKtEnd), scheme, new CollinearCut(collinearCut, 0), null))
    {
        (this.lnKtEnd, lnFull, stage) = (lnKtEnd, cut.LnCut + cut.Window.Above, StageTimesAlphaS / cut.AlphaS);
        analysed = new AnalysedEvent(Shower.Event);
    }

    public override double Generate(ref RandomSource random)
    {
        Shower.Start(0);
        Shower.Evolve(Math.Max(AxisSettled, lnKtEnd), ref random);
        Vec3 axis = ThrustAxis();
        while (Shower.LnKt > lnKtEnd)
        {
            double enough = Math.Exp(Math.Max(lnFull, Shower.LnKt + RecoilMargin));
            if (
                Slice.PtInSlice(Shower.Event, axis) > enough
                && Slice.PtInSlice(Shower.Event, axis = ThrustAxis()) > enough
            )
            {
                break;
            }

            Shower.Evolve(Math.Max(Shower.LnKt - stage, lnKtEnd), ref random);
        }

        return 1;
    }

    private Vec3 ThrustAxis()
    {
        analysed.Reload();
        return analysed.Forward.Axis;
    }
}
