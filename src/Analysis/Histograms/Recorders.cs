namespace JetRecoil.Analysis;

/// <summary>Turns the events of one chunk into histograms.</summary>
internal interface IRecorder
{
    void Record(AnalysedEvent analysed, double weight);

    IEnumerable<Histogram> Finish(long events);
}

/// <summary>One entry per event: the value of an observable.</summary>
internal sealed class ValueRecorder(Observable observable, HistogramLayout layout) : IRecorder
{
    private readonly HistogramFiller filler = new(layout);

    public void Record(AnalysedEvent analysed, double weight) => filler.Fill(observable.Measure(analysed), weight);

    public IEnumerable<Histogram> Finish(long events) => [filler.ToHistogram(events)];
}
