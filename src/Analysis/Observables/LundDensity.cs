namespace JetRecoil.Analysis;

/// <summary>The primary Lund plane of both jets. As a single number, it is the count of primary declusterings.</summary>
internal sealed class LundDensity() : Observable(SpecName)
{
    public const string SpecName = "lund-density";

    public override double Measure(AnalysedEvent analysed) => analysed.PrimaryDeclusterings.Length;
}
