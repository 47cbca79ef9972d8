namespace JetRecoil.Analysis;

/// <summary>Turns the events of one chunk into histograms.</summary>
internal interface IRecorder
{
    void Record(AnalysedEvent analysed, double weight);

    IEnumerable<Histogram> Finish(long events);
}

/// <summary>One entry per event: the value of an observable.</summary>
internal sealed class ValueRecorder(Observable observable, HistogramLayout layout, VariationWeights? variations = null)
    : IRecorder
{
    private readonly HistogramFiller filler = new(layout, variations);

    public void Record(AnalysedEvent analysed, double weight)
    {
        if (layout.Axis == AxisKind.LnValue)
        {
            filler.FillAt(analysed.Analysis.LnValue(observable), weight);
        }
        else
        {
            filler.Fill(observable.Measure(analysed), weight);
        }
    }

    public IEnumerable<Histogram> Finish(long events) => [filler.ToHistogram(events)];
}

/// <summary>One entry per primary declustering: its ln k_t, in the histogram of its strip of η. The outer strips take what lies beyond them.</summary>
internal sealed class LundRecorder(HistogramLayout layout, double[] etaEdges, VariationWeights? variations) : IRecorder
{
    private readonly HistogramFiller[] strips =
    [
        .. etaEdges.Zip(etaEdges.Skip(1), (low, high) =>
            new HistogramFiller(layout with { EtaStrip = (low, high) }, variations)
        ),
    ];

    public void Record(AnalysedEvent analysed, double weight)
    {
        foreach (Declustering step in analysed.PrimaryDeclusterings)
        {
            strips[Math.Clamp(HistogramFiller.BinOf(etaEdges, step.Eta) - 1, 0, strips.Length - 1)]
                .Fill(step.Kt, weight);
        }
    }

    public IEnumerable<Histogram> Finish(long events) => strips.Select(strip => strip.ToHistogram(events));
}
