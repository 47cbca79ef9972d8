namespace JetRecoil.Analysis;

/// <summary>An event shape that is written for both number types.</summary>
internal abstract class BuiltInShape(string name, double beta) : EventShape(name, beta)
{
    public sealed override double Measure(AnalysedEvent analysed) => analysed.Analysis.Shown(this);

    internal abstract override T Measure<T>(EventAnalysis<T> analysis);
}
