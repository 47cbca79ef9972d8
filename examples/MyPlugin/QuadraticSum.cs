using JetRecoil.Analysis;

namespace MyPlugin;

/// <summary>√(Σ k_t²) over the primary declusterings.</summary>
public sealed class QuadraticSum() : EventShape("quadratic-sum", beta: 0)
{
    public override double Measure(AnalysedEvent analysed)
    {
        double sum = 0;
        foreach (Declustering step in analysed.PrimaryDeclusterings)
        {
            sum += step.Kt * step.Kt;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Its square is additive, and per e-fold of the square there are half as many emissions.</summary>
    public override double LnMultipleEmissionFactor(double rPrime) => LnAdditiveFactor(rPrime / 2);
}
