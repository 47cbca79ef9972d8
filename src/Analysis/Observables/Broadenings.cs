using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>B_T, the sum of the hemisphere broadenings. F = I² e^(−γ_E R′)/Γ(1 + R′).</summary>
internal sealed class TotalBroadening() : BuiltInShape("BT", beta: 0, IdealForm.TotalBroadening)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) =>
        analysis.Forward.Broadening + analysis.Backward.Broadening;

    public override double LnMultipleEmissionFactor(double rPrime) =>
        2 * LnRecoilIntegral(rPrime) + LnAdditiveFactor(rPrime);

    /// <summary>I = ∫₁^∞ dy y⁻² ((1 + y)/4)^(−R′/2), the recoil of one leg. With y = u⁻⁴ the integrand is smooth.</summary>
    public static double LnRecoilIntegral(double rPrime) =>
        Elementary.Log(
            Integrate.GaussLegendre(
                u => 4 * u * u * u * Elementary.Pow((1 + Elementary.Pow(u, -4)) / 4, -rPrime / 2),
                0,
                1,
                order: 64
            )
        );
}

/// <summary>B_W, the larger hemisphere broadening. Each hemisphere is additive by itself, with half of R′.</summary>
internal sealed class WideBroadening() : BuiltInShape("BW", beta: 0, IdealForm.WideBroadening)
{
    internal override T Measure<T>(EventAnalysis<T> analysis) =>
        T.Max(analysis.Forward.Broadening, analysis.Backward.Broadening);

    public override double LnMultipleEmissionFactor(double rPrime) =>
        2 * (TotalBroadening.LnRecoilIntegral(rPrime) + LnAdditiveFactor(rPrime / 2));
}
