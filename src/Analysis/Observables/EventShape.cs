using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>A global event shape. For one soft and collinear gluon it must equal k_t e^(−β|η|), with no other factor.</summary>
/// <param name="name">The name in specs and results.</param>
/// <param name="beta">β_obs; zero or positive.</param>
public abstract class EventShape(string name, double beta) : Observable(name)
{
    /// <summary>β_obs.</summary>
    public double Beta { get; } = beta;

    /// <summary>ln F(R′) in Σ = e^−R F. It is 0 if the largest emission alone sets the value.</summary>
    public abstract double LnMultipleEmissionFactor(double rPrime);

    /// <summary>ln F = −γ_E R′ − ln Γ(1 + R′), for a shape that sums over emissions.</summary>
    protected static double LnAdditiveFactor(double rPrime) =>
        -Constants.EulerMascheroni * rPrime - Gamma.Ln(1 + rPrime);
}
