namespace JetRecoil.Analysis;

/// <summary>1 − T.</summary>
internal sealed class Thrust() : BuiltInShape("thrust", beta: 1, IdealForm.Sum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) =>
        analysis.Forward.ThrustDeficit + analysis.Backward.ThrustDeficit;

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);
}
