namespace JetRecoil.Analysis;

/// <summary>ρ = M_H²/Q², the larger squared mass of a thrust hemisphere. Each is additive by itself, with half of R′.</summary>
internal sealed class HeavyJetMass() : BuiltInShape("rho", beta: 1, IdealForm.LargerSum)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) =>
        T.Max(analysis.Forward.MassSquared, analysis.Backward.MassSquared);

    public override double LnMultipleEmissionFactor(double rPrime) => 2 * LnAdditiveFactor(rPrime / 2);
}
