namespace JetRecoil.Analysis;

/// <summary>A number measured on each event. One instance serves many threads, so keep no state.</summary>
/// <param name="name">The name in specs and results.</param>
public abstract class Observable(string name)
{
    /// <summary>The name in specs and results.</summary>
    public string Name { get; } = name;

    /// <summary>The tests of accuracy cut on the value divided by this.</summary>
    internal virtual double Normalisation => 1;

    /// <summary>The value for one event, in units of Q.</summary>
    public abstract double Measure(AnalysedEvent analysed);

    /// <summary>Built-in observables are written here, once for both number types.</summary>
    internal virtual T Measure<T>(EventAnalysis<T> analysis)
        where T : struct, IReal<T> => analysis.MeasureInDoubles(this);
}

/// <summary>An observable that is written for both number types.</summary>
internal abstract class BuiltInObservable(string name) : Observable(name)
{
    public sealed override double Measure(AnalysedEvent analysed) => analysed.Analysis.Shown(this);

    internal abstract override T Measure<T>(EventAnalysis<T> analysis);
}
