namespace JetRecoil.Shower;

/// <summary>One step of ln v, over which trials come at a constant rate.</summary>
/// <param name="Bottom">The lower ln v.</param>
/// <param name="Rate">C_A α_CMW/π at the bottom, where it is largest.</param>
/// <param name="Slope">At a height h over the bottom, the true rate is at most Rate × (1 − Slope × h).</param>
/// <param name="Sag">It is under that line by no more than Rate × Sag.</param>
internal readonly record struct Rung(double Bottom, double Rate, double Slope, double Sag);

/// <summary>The coupling as a staircase of bounds. The exact value is needed only for the few trials between the bounds.</summary>
internal static class CouplingLadder
{
    /// <summary>
    /// A rung of height h wastes about α h² trials per dipole, and starting a rung costs a pass over the dipoles.
    /// The two balance near h = 0.55/√α.
    /// </summary>
    private const double HeightTimesRootAlpha = 0.55;

    /// <summary>Near the Landau pole, rungs shrink so that the coupling at the top is this share of that at the bottom.</summary>
    private const double LeastRatio = 0.62;

    public static Rung[] Build(RunningCoupling coupling, double lnCutoff, Ordering ordering)
    {
        List<Rung> rungs = [];
        for (double top = 0; top > lnCutoff; top = rungs[^1].Bottom)
        {
            double bottom = Math.Max(lnCutoff, top - HeightTimesRootAlpha / Math.Sqrt(coupling.At(top)));
            while (coupling.At(top) < LeastRatio * coupling.At(bottom))
            {
                bottom = top - 0.9 * (top - bottom);
            }

            // The coupling is convex, so it lies under the chord by at most twice what it does in the middle.
            double atTop = coupling.At(top) / coupling.At(bottom);
            double sag = 1 + atTop - 2 * coupling.At((top + bottom) / 2) / coupling.At(bottom);

            // With β_PS > 0, k_t lies over v by an amount that each trial sets, and no lower bound holds.
            rungs.Add(
                new Rung(bottom, coupling.SoftRate(bottom), (1 - atTop) / (top - bottom), ordering.IsInKt ? sag : 1)
            );
        }

        // Under the cutoff in v the rate stays as it is, and the rungs only narrow the ranges of rapidity.
        double depth = lnCutoff - ordering.LowestLnV(lnCutoff);
        int steps = (int)Math.Ceiling(depth * Math.Sqrt(coupling.At(lnCutoff)) / HeightTimesRootAlpha);
        for (int step = 1; step <= steps; step++)
        {
            rungs.Add(new Rung(lnCutoff - depth * step / steps, coupling.SoftRate(lnCutoff), 0, 1));
        }

        return [.. rungs];
    }
}
