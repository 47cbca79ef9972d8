namespace JetRecoil.Shower;

/// <summary>The two-loop coupling in the CMW scheme, from its MS-bar value at Q = 1.</summary>
internal readonly struct RunningCoupling(double alphaS, ColourScheme colour)
{
    /// <summary>The trial rate grows with the coupling, so a scale where it is larger counts as the Landau pole.</summary>
    public const double LargestUsable = 20;

    private readonly double twoLoop = colour.Beta1() / QcdConstants.Beta0;

    public double LnLandauPole => -1 / (2 * alphaS * QcdConstants.Beta0);

    public bool IsUsableAt(double lnKt) => lnKt > LnLandauPole && At(lnKt) <= LargestUsable;

    /// <summary>a = α_s/t − (β₁/β₀) α_s² ln t/t², with t = 1 + 2 α_s β₀ ln k_t.</summary>
    public double MsBarAt(double lnKt)
    {
        double t = 1 + 2 * alphaS * QcdConstants.Beta0 * lnKt;
        double oneLoop = alphaS / t;
        return oneLoop * (1 - twoLoop * oneLoop * Elementary.Log(t));
    }

    /// <summary>α_CMW = a (1 + K a/2π).</summary>
    public double At(double lnKt)
    {
        double a = MsBarAt(lnKt);
        return a * (1 + QcdConstants.K / (2 * Math.PI) * a);
    }

    /// <summary>C_A α_CMW/π: soft gluons from one dipole, per unit of ln k_t and rapidity.</summary>
    public double SoftRate(double lnKt) => QcdConstants.CA / Math.PI * At(lnKt);
}
