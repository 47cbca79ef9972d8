namespace JetRecoil.Analysis;

/// <summary>One point per shower, class of observables and α_s; and last, the slice's reference.</summary>
internal sealed class ScanPlan(ScanSettings scan) : IPlan
{
    public IReadOnlyList<Point> Points { get; } =
    [
        .. from model in scan.Showers
        from scanClass in ScanClass.AllOf(scan)
        from alphaS in scanClass.Couplings
        select new ShowerPoint(model, scanClass, alphaS),
        .. scan.Slice is null ? [] : (Point[])[new SliceReferencePoint(scan)],
    ];

    public Round NextRound(IReadOnlyList<PointResult> results) =>
        scan.Effort.Events is { } events
            ? new FixedPlan(Points, events).NextRound(results)
            : new PrecisionRounds(scan, Points, results).Next();

    /// <returns>The setting that puts the scan out of reach, and why; or null if it can be run.</returns>
    public static (string Field, string Cause)? Obstacle(ScanSettings scan)
    {
        const double LambdaAtPole = -1 / (2 * QcdConstants.Beta0);
        if (scan.Lambda <= LambdaAtPole)
        {
            return ("lambda", Invariant($"{scan.Lambda} lies beyond the Landau pole, at λ = {LambdaAtPole:0.0000}."));
        }

        foreach (ScanClass points in ScanClass.AllOf(scan))
        {
            if (points.Couplings.Select(points.Obstacle).FirstOrDefault(cause => cause is not null) is { } found)
            {
                return (points.CouplingField, found);
            }

            if (scan.Effort.Precision is not null && points.Couplings.Length < Extrapolation.FewestPoints)
            {
                return (
                    "precision",
                    Invariant(
                        $"is the error on δ(0), whose fit needs {Extrapolation.FewestPoints} or more values of {points.CouplingField}."
                    )
                );
            }
        }

        return null;
    }
}
