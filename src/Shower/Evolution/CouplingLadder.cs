namespace JetRecoil.Shower;

/// <summary>One step of ln v, over which trials come at a constant rate.</summary>
/// <param name="Top">The upper ln v.</param>
/// <param name="Bottom">The lower ln v.</param>
/// <param name="Rate">C_A α_CMW/π at the bottom, where it is largest.</param>
/// <param name="SureFraction">The rate at the top, over <paramref name="Rate"/>.</param>
internal readonly record struct Rung(double Top, double Bottom, double Rate, double SureFraction);

/// <summary>The coupling as a staircase of bounds. The exact value is needed only for trials between the bounds.</summary>
internal static class CouplingLadder
{
    /// <summary>
    /// A rung of height h wastes about α h² trials per dipole, and starting a rung costs a pass over the dipoles.
    /// The two balance near h = 0.3/√α.
    /// </summary>
    private const double HeightTimesRootAlpha = 0.3;

    /// <summary>Near the Landau pole, rungs shrink so that no more than a fifth of the trials fail on the coupling.</summary>
    private const double LeastSureFraction = 0.8;

    public static Rung[] Build(RunningCoupling coupling, double lnCutoff, Ordering ordering)
    {
        List<Rung> rungs = [];
        for (double top = 0; top > lnCutoff; top = rungs[^1].Bottom)
        {
            double bottom = Math.Max(lnCutoff, top - HeightTimesRootAlpha / Math.Sqrt(coupling.At(top)));
            while (coupling.At(top) < LeastSureFraction * coupling.At(bottom))
            {
                bottom = top - 0.8 * (top - bottom);
            }

            rungs.Add(new Rung(top, bottom, coupling.SoftRate(bottom), coupling.At(top) / coupling.At(bottom)));
        }

        if (ordering.IsInKt)
        {
            return [.. rungs];
        }

        // Now k_t lies over v by an amount that each trial sets. The bounds from above hold, and none from below.
        rungs.Add(new Rung(lnCutoff, ordering.LowestLnV(lnCutoff), coupling.SoftRate(lnCutoff), 0));
        return [.. rungs.Select(rung => rung with { SureFraction = 0 })];
    }
}
