namespace JetRecoil.Analysis;

/// <summary>
/// What matching adds to the Born exponent. The matched density differs from the plain one by a power of k_t, so in
/// weighted events, which have no hard emission, it only changes the factor that all weights have in common.
/// </summary>
internal static class MatchedExponent
{
    /// <summary>The difference over all k_t above the cut; 0 without matching. For legs it is in <see cref="BornLegs.HardExponent"/>.</summary>
    public static double Shift(CutSettings cut, ShowerModel model)
    {
        if (cut.Matching == MatchingScheme.None || cut.Born.HasLegs)
        {
            return 0;
        }

        var space = BornPhaseSpace.Of(model);
        var density = new MatchedDensity(cut.Process, cut.Colour, model);
        var plain = new BornRadiation(cut.Process, cut.Colour, cut.AlphaS, space);
        RunningCoupling coupling = cut.Coupling;
        double halves = cut.Process == BornProcess.GG ? 4 : 2;
        return plain.IntegralOver(
            Math.Max(cut.LnCut, MatchedTrials.LowestLnV),
            lnKt => halves * coupling.SoftRate(lnKt) * OverRapidity(density, space, lnKt) - plain.Rate(lnKt)
        );
    }

    /// <summary>The pieces shrink towards the edge, where the two densities differ within about k_t² of it.</summary>
    private static double OverRapidity(MatchedDensity density, BornPhaseSpace space, double lnKt)
    {
        double edge = space.Edge(lnKt);
        IEnumerable<double> knots = space.Knots.Concat(
            ((double[])[12, 4, 1, 0.25, 0.05, 0.01, 0.002]).Select(depth => edge - depth)
        );
        return BornBand.InPieces(eta => density.At(lnKt, eta).Total, 0, edge, [.. knots]);
    }
}
