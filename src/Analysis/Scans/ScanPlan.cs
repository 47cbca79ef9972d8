namespace JetRecoil.Analysis;

/// <summary>One point per shower, class of observables and α_s; and last, the slice's reference.</summary>
internal sealed class ScanPlan(ScanSettings scan) : IPlan
{
    public IReadOnlyList<Point> Points { get; } =
    [
        .. from model in scan.Showers
        from scanClass in ScanClass.AllOf(scan)
        from alphaS in scanClass.Couplings
        select new ShowerPoint(model, scanClass, alphaS) { RecordsRefusal = scan.IsOnCard },
        .. scan.Slice is null ? [] : (Point[])[new SliceReferencePoint(scan)],
    ];

    public Round NextRound(IReadOnlyList<PointResult> results) =>
        scan.Effort.Events is { } events
            ? new FixedPlan(Points, events).NextRound(results)
            : new PrecisionRounds(scan, Points, results).Next();

    public Outlook Expect() =>
        scan.Effort.Events is { } events
            ? new FixedPlan(Points, events).Expect()
            : PrecisionRounds.Expect(scan, Points);

    public Findings Find(IReadOnlyList<PointResult> results, bool complete) =>
        new ScanComparison(scan, results).Find(complete);
}
