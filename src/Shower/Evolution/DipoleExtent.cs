namespace JetRecoil.Shower;

/// <summary>Bounds on a dipole's phase space: −(ReachL − ln k_t) &lt; η̄ &lt; ReachM − ln k_t.</summary>
internal struct DipoleExtent
{
    /// <summary>The reaches are too long by this, so that they still hold after small boosts of a jet around the dipole.</summary>
    public const double Slack = 0.02;

    /// <summary>A bound on ln(2 E_l s), where s = sin(θ/2).</summary>
    public double ReachL;

    /// <summary>A bound on ln(2 E_m s).</summary>
    public double ReachM;

    /// <summary>ln s: exact if that was asked for or the ordering depends on it, and else good enough to place a cut.</summary>
    public double LnSine;

    /// <summary>|η̄| − ln s.</summary>
    public readonly double Collinearity(double etaBar) => Math.Abs(etaBar) - LnSine;

    /// <summary>Positive if a point is surely outside phase space.</summary>
    public readonly double Overshoot(double lnKt, double etaBar) =>
        lnKt + double.MaxNative(etaBar - ReachM, -etaBar - ReachL);
}
