namespace JetRecoil.Analysis;

/// <summary>A number measured on each event. One instance serves many threads, so keep no state.</summary>
/// <param name="name">The name in specs and results.</param>
public abstract class Observable(string name)
{
    /// <summary>The name in specs and results.</summary>
    public string Name { get; } = name;

    /// <summary>The value for one event, in units of Q.</summary>
    public abstract double Measure(AnalysedEvent analysed);
}
