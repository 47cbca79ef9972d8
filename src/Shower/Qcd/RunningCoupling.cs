namespace JetRecoil.Shower;

/// <summary>The two-loop coupling in the CMW scheme, from its MS-bar value at Q.</summary>
/// <param name="alphaS">That value.</param>
/// <param name="colour">Sets β₁.</param>
/// <param name="lnQ">In the unit of all scales, which by default is Q.</param>
internal readonly struct RunningCoupling(double alphaS, ColourScheme colour, double lnQ = 0)
{
    /// <summary>The trial rate grows with the coupling, so a scale where it is larger counts as the Landau pole.</summary>
    public const double LargestUsable = 20;

    private readonly double twoLoop = colour.Beta1() / QcdConstants.Beta0;

    public double LnQ => lnQ;

    public double LnLandauPole => lnQ - 1 / (2 * alphaS * QcdConstants.Beta0);

    public bool IsUsableAt(double lnKt) => lnKt > LnLandauPole && At(lnKt) <= LargestUsable;

    /// <summary>a = α_s/t − (β₁/β₀) α_s² ln t/t², with t = 1 + 2 α_s β₀ ln(k_t/Q).</summary>
    public double MsBarAt(double lnKt)
    {
        double t = 1 + 2 * alphaS * QcdConstants.Beta0 * (lnKt - lnQ);
        double oneLoop = alphaS / t;
        return oneLoop * (1 - twoLoop * oneLoop * Elementary.Log(t));
    }

    /// <summary>α_CMW = a (1 + K a/2π).</summary>
    public double At(double lnKt)
    {
        double a = MsBarAt(lnKt);
        return a * (1 + QcdConstants.K / (2 * Math.PI) * a);
    }

    /// <summary>∫ (α_CMW/π) d ln μ from this scale up to Q: the time over which parton densities evolve.</summary>
    public double TimeToQ(double lnKt)
    {
        // With l = ln t, each term is the integral of l^n/t^m from t to 1.
        double t = 1 + 2 * alphaS * QcdConstants.Beta0 * (lnKt - lnQ);
        double l = Elementary.Log(t);
        double u = 1 / t;
        double b = twoLoop * alphaS;
        double ofA = -l - b * ((l + 1) * u - 1);
        double ofSquare =
            u - 1 - b * ((l + 0.5) * u * u - 0.5) + b * b / 27 * (((9 * l + 6) * l + 2) * u * u * u - 2);
        return (ofA + QcdConstants.K / (2 * Math.PI) * alphaS * ofSquare) * (1 / (2 * Math.PI * QcdConstants.Beta0));
    }

    /// <summary>C_A α_CMW/π: soft gluons from one dipole, per unit of ln k_t and rapidity.</summary>
    public double SoftRate(double lnKt) => QcdConstants.CA / Math.PI * At(lnKt);
}
