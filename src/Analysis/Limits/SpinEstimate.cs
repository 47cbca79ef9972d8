namespace JetRecoil.Analysis;

/// <summary>a₂/a₀ of one spin observable beside its reference. δ is their difference.</summary>
internal sealed class SpinEstimate
{
    private readonly ScanSettings scan;
    private readonly Histogram angles;
    private readonly PointSummary point;

    private SpinEstimate(ScanSettings scan, Histogram angles, Histogram modulations)
    {
        this.scan = scan;
        this.angles = angles;
        HistogramLayout layout = angles.Layout;
        (double ratio, double error) = SpinRecorder.RatioOf(modulations);
        double reference = scan.SpinReference.Ratio((SpinAngle)scan.Observable(layout.Observable));
        point = new PointSummary(
            layout.Shower,
            layout.Observable,
            layout.AlphaS,
            scan.LnCut(layout.AlphaS),
            angles.Events
        )
        {
            Lambda = scan.Lambda,
            Delta = ratio - reference,
            DeltaError = error,
            ShowerValue = ratio,
            ShowerError = error,
            ReferenceValue = reference,
            EffectiveEvents = angles.Total.Entries,
        };
    }

    public LimitEstimate Limit => new(scan, point, paired: null);

    public AngleSummary Summary
    {
        get
        {
            double jets = Math.Max(point.EffectiveEvents, 1);
            double[] shares = [.. angles.Bins[1..^1].Select(bin => bin.Entries / jets)];
            return new AngleSummary(
                point.Shower,
                point.Observable,
                scan.Lambda,
                angles.Layout.Edges,
                [.. shares.Select(share => shares.Length * share)],
                [.. shares.Select(share => shares.Length * Math.Sqrt(share * (1 - share) / jets))],
                point.ReferenceValue
            );
        }
    }

    /// <summary>One for each observable of a point that has events.</summary>
    public static IEnumerable<SpinEstimate> AllOf(ScanSettings scan, PointResult result) =>
        from angles in result.Histograms
        where !angles.Layout.IsAuxiliary
        select new SpinEstimate(scan, angles, result.AuxiliaryOf(angles.Layout.Observable)!);
}
