namespace JetRecoil.Analysis;

/// <summary>The Cambridge √y₂₃.</summary>
internal sealed class CambridgeResolution() : BuiltInShape("y23", beta: 0, IdealForm.Maximum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) => T.Sqrt(analysis.Cambridge.Y23);

    public override double LnMultipleEmissionFactor(double rPrime) => 0;
}
