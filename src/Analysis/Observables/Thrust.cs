namespace JetRecoil.Analysis;

/// <summary>1 − T.</summary>
internal sealed class Thrust() : EventShape("thrust", beta: 1)
{
    public override double Measure(AnalysedEvent analysed) =>
        analysed.Forward.ThrustDeficit + analysed.Backward.ThrustDeficit;

    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime);
}
