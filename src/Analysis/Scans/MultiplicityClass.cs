namespace JetRecoil.Analysis;

/// <summary>The Durham multiplicity at y_cut = e^2L, with α_s L² held fixed. Its events are unweighted and uncut.</summary>
internal sealed class MultiplicityClass(ScanSettings scan, Observable multiplicity)
    : ScanClass(scan, Multiplicity.SpecName, [multiplicity])
{
    /// <summary>An emission this far under the resolution cannot become a jet.</summary>
    private const double Depth = 2;

    public override double[] Couplings => Scan.Multiplicity!.AlphaS;

    public override string CouplingField => "multiplicity.alphaS";

    protected override string LogarithmAdvice => "L is −√(xi/alphaS).";

    /// <summary>Its δ divides by √α_s, so a tiny coupling only magnifies the error.</summary>
    protected override bool CanBeWide => false;

    public override double LnCut(double alphaS) => Scan.Multiplicity!.LnCut(alphaS);

    public override double LnCutoff(double alphaS) => LnCut(alphaS) - Depth;

    public override double ExpectedPartons(double alphaS) => PartonsOfFullShower(alphaS);

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        Scan.IsOnCard
            ? new ControlledSampler(SettingsAt(alphaS), model, LnCut(alphaS))
            : new UnweightedSampler<Narrow>(SettingsAt(alphaS), model);

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler)
    {
        var jets = new Multiplicity(Elementary.Exp(2 * LnCut(alphaS)));
        var layout = new HistogramLayout(shower, observable.Name, alphaS, AxisKind.Value, CountEdges(alphaS));
        return sampler is ControlledSampler controlled
            ? new ControlledRecorder(jets, layout, controlled)
            : new ValueRecorder(jets, layout);
    }

    /// <summary>The number of jets, and in an auxiliary histogram that number less the control. Both have the same mean.</summary>
    private sealed class ControlledRecorder(Multiplicity jets, HistogramLayout layout, ControlledSampler sampler)
        : IRecorder
    {
        private readonly HistogramFiller counts = new(layout);
        private readonly HistogramFiller steadied = new(layout.Auxiliary([0]));

        public void Record(AnalysedEvent analysed, double weight)
        {
            double count = jets.Measure(analysed);
            counts.Fill(count, weight);
            steadied.Fill(count - sampler.Control, weight);
        }

        public IEnumerable<Histogram> Finish(long events) => [counts.ToHistogram(events), steadied.ToHistogram(events)];
    }
}
