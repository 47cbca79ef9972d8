namespace JetRecoil.Shower;

/// <summary>
/// The scales that a run covers. They are in the run's unit, which is Q. At a collider, where each event has its own Q, it
/// is √s.
/// </summary>
internal readonly record struct Running(RunningCoupling Coupling, double LnCutoff)
{
    /// <summary>Null for the toy densities.</summary>
    public IDensities? Grid { get; init; }

    public IDensities Densities(ColourScheme colour) => Grid ?? ToyDensities.Of(colour).Following(Coupling);

    /// <summary>α_s(μ)/α_s(√t). The coupling is frozen over Q, and under half the cutoff or near the Landau pole.</summary>
    public double Ratio(double lnKt, double lnScaleShift)
    {
        if (lnScaleShift == 0)
        {
            return 1;
        }

        double lowest = LnCutoff - (Coupling.IsUsableAt(LnCutoff - Exponents.Ln2) ? Exponents.Ln2 : 0);
        return Coupling.At(Math.Clamp(lnKt + lnScaleShift, lowest, 0)) / Coupling.At(Math.Clamp(lnKt, lowest, 0));
    }
}
