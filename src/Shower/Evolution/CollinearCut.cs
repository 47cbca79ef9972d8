namespace JetRecoil.Shower;

/// <summary>Drops emissions too collinear to matter: those with |η̄| − ln sin(θ/2) above Intercept + Slope ln k_t.</summary>
/// <param name="Intercept">The limit at k_t = Q.</param>
/// <param name="Slope">Zero or positive, so that the limit never widens as the shower goes on.</param>
internal readonly record struct CollinearCut(double Intercept, double Slope)
{
    public static CollinearCut None => new(double.PositiveInfinity, 0);

    public bool IsActive => double.IsFinite(Intercept);

    public double At(double lnKt) => Intercept + Slope * lnKt;
}
