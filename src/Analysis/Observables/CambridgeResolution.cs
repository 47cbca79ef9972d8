namespace JetRecoil.Analysis;

/// <summary>The Cambridge √y₂₃.</summary>
internal sealed class CambridgeResolution() : EventShape("y23", beta: 0)
{
    public override double Measure(AnalysedEvent analysed) => Math.Sqrt(analysed.Cambridge.Y23);

    public override double LnMultipleEmissionFactor(double rPrime) => 0;
}
