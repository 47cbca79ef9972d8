namespace JetRecoil.Analysis;

/// <summary>The number of Durham jets at a resolution y_cut.</summary>
internal sealed class Multiplicity(double yCut) : Observable(SpecName)
{
    public const string SpecName = "multiplicity";

    public override double Measure(AnalysedEvent analysed) => analysed.Durham.JetsAt(yCut);
}
