namespace JetRecoil.Analysis;

/// <summary>The history of a leg, from unweighted events. At the limit the shapes see hardly any hard emission, and this sees them all.</summary>
internal sealed class HistoryClass(ScanSettings scan, Observable[] history) : ScanClass(scan, "history", history)
{
    public override double LnCutoff(double alphaS) => LnCut(alphaS);

    /// <summary>Each end of a dipole emits C_A partons per unit of τ and of ln A.</summary>
    public override double ExpectedPartons(double alphaS) =>
        2
        + 2
            * Setup.BornDipoles
            * QcdConstants.CA
            * Cut(alphaS).Coupling.TimeToQ(LnCut(alphaS))
            * -BeamHistory.LnSoftest;

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        Cut(alphaS).NeedsWide ? SamplerIn<Wide>(model, alphaS) : SamplerIn<Narrow>(model, alphaS);

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler)
    {
        double[] edges = ((BeamHistory)observable).Edges(Setup.Born);
        var layout = new HistogramLayout(shower, observable.Name, alphaS, AxisKind.Value, edges)
        {
            Lambda = Scan.IsPaired ? Scan.Lambda : null,
        };
        return new ValueRecorder(observable, layout);
    }

    private HistorySampler<T> SamplerIn<T>(ShowerModel model, double alphaS)
        where T : struct, IReal<T>
    {
        DipoleShower<T> shower = Cut(alphaS).ShowerOf<T>(model, LnCutoff(alphaS));
        return new(shower, new MatchedStart<T>(shower, SettingsAt(alphaS), model));
    }
}
