namespace JetRecoil.Analysis;

/// <summary>
/// The variance per event of a point's plain δ, before any event is made. The forms are fitted to jet recoil for both processes
/// and λ from −0.2 to −0.55, where they hold to about a factor of two. They give first estimates of time, and enter no result.
/// </summary>
internal static class ExpectedVariance
{
    /// <summary>Against a shape: few events have the two emissions, and those share the bins.</summary>
    private const double DeltaPsiRarity = 70;

    public static double Of(ScanSettings scan, Observable observable, double alphaS) =>
        observable switch
        {
            EventShape shape => OfShape(scan, shape.Beta),
            DeltaPsi => DeltaPsiRarity * (1 + OfShape(scan, 0)),
            // 2 cos 2Δψ has a variance of 2 − (a₂/a₀)², and an event has two jets.
            SpinAngle angle => (2 - Elementary.Square(scan.SpinReference.Ratio(angle)))
                / (2 * scan.SpinReference.Share(angle)),
            BeamHistory history => scan.HistoryReference.RelativeVariance(history, alphaS),
            Slice => 1 / Elementary.Pow(EmptySlices(scan), scan.Setup.BornDipoles) - 1,
            _ => OfMultiplicity(scan) / alphaS * LeftByControl(scan, alphaS),
        };

    public static double OfSliceReference(ScanSettings scan) =>
        Elementary.Square(scan.Setup.BornDipoles) * (1 / EmptySlices(scan) - 1);

    private static double OfShape(ScanSettings scan, double beta)
    {
        double slope = scan.Resummation.RadiatorSlope(beta);
        return slope * (0.6 + 0.4 * slope);
    }

    /// <summary>Their share, for one dipole.</summary>
    private static double EmptySlices(ScanSettings scan) =>
        Elementary.Exp(-2.5 * SliceCascade.EvolutionTime(scan.Lambda));

    /// <summary>The control variate leaves 1/|L| of the variance, and what it does not follow: a quark's colour, and a matched emission.</summary>
    private static double LeftByControl(ScanSettings scan, double alphaS) =>
        !scan.IsOnCard
            ? 1
            : -1 / scan.Multiplicity!.LnCut(alphaS)
                + (scan.Setup is { Colour: ColourScheme.Segment, Process: BornProcess.QQ } ? 0.1 : 0)
                + (scan.Setup.Matching == MatchingScheme.None ? 0 : 0.3);

    /// <summary>Each dipole's multiplicity has a variance of about a third of its square.</summary>
    private static double OfMultiplicity(ScanSettings scan)
    {
        (double mean, _) = NdlMultiplicity.Coefficients(scan.Setup.Process, scan.Setup.Colour, scan.Multiplicity!.Xi);
        return mean * mean / (3 * scan.Setup.BornDipoles);
    }
}
