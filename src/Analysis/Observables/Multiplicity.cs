namespace JetRecoil.Analysis;

/// <summary>The number of Durham jets at a resolution y_cut.</summary>
internal sealed class Multiplicity(double yCut) : BuiltInObservable(SpecName)
{
    public const string SpecName = "multiplicity";

    internal override T Measure<T>(EventAnalysis<T> analysis) => analysis.Durham.JetsAt(yCut);
}
