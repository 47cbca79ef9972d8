namespace JetRecoil.Analysis;

/// <summary>
/// δ of each bin of Δψ₁₂: its weight over the mean of all bins, less 1. Ideal emissions are flat by symmetry, so the paired
/// δ is the shower's excess over them in that bin, less its mean excess. It needs no resummation.
/// </summary>
internal sealed class DeltaPsiEstimate
{
    private const int Places = DeltaPsiClass.Places;

    private readonly ScanSettings scan;
    private readonly Histogram values;
    private readonly Outcome[] outcomes;
    private readonly LimitEstimate[] bins;

    public DeltaPsiEstimate(ScanSettings scan, PointResult result)
    {
        this.scan = scan;
        values = result.Histograms[0];
        outcomes = [.. result.Histograms[1].Bins.Select((bin, i) => new Outcome(i / Places, i % Places, bin))];
        bins = [.. Enumerable.Range(1, DeltaPsi.Bins).Select(Of)];
    }

    /// <summary>The bin with the worst verdict, and among those the one that may lie furthest from flat.</summary>
    public LimitEstimate Worst =>
        bins.MaxBy(bin => (bin.Judge().Verdict.Severity(), Math.Abs(bin.Delta0) + bin.StatError))!;

    public DeltaPsiSummary Summary =>
        new(
            values.Layout.Shower,
            scan.Lambda,
            values.Layout.Edges,
            [.. bins.Select(bin => 1 + bin.Delta0)],
            [.. bins.Select(bin => Elementary.Hypot(bin.StatError, bin.SystError))],
            [.. bins.Select(bin => 1 + bin.Point.Delta)],
            [.. bins.Select(bin => bin.Point.DeltaError)]
        );

    /// <summary>An event's part in the mean of all bins.</summary>
    private static double Flat(int place) => place > 0 ? 1.0 / DeltaPsi.Bins : 0;

    private LimitEstimate Of(int bin)
    {
        double Excess(int place) => (place == bin ? 1 : 0) - Flat(place);
        Estimate own = OverFlat(outcome => Excess(outcome.Shower));
        HistogramLayout layout = values.Layout;
        double lnCut = scan.LnCut(layout.AlphaS);
        var plain = new PointSummary(layout.Shower, layout.Observable, layout.AlphaS, lnCut, values.Events)
        {
            Lambda = scan.Lambda,
            Delta = own.Value,
            DeltaError = own.Error,
            ShowerValue = 1 + own.Value,
            ShowerError = own.Error,
            ReferenceValue = 1,
            LnReferenceValue = 0,
            EffectiveEvents = values.Bins[bin].EffectiveEntries,
            HeaviestShare = values.Bins[bin].HeaviestShare,
        };
        var paired = new PairedDelta(
            OverFlat(outcome => Excess(outcome.Shower) - Excess(outcome.Ideal)),
            Sum(outcome => outcome.Shower != outcome.Ideal).Entries,
            Sum(outcome => outcome.Ideal == bin).EffectiveEntries,
            OverFlat(outcome => Excess(outcome.Ideal)).Error
        );
        return new LimitEstimate(scan, plain, paired);
    }

    private Bin Sum(Func<Outcome, bool> counts) =>
        outcomes.Where(counts).Aggregate(default(Bin), (sum, outcome) => sum + outcome.Bin);

    /// <summary>Σ w c over the shower's mean bin. The error is that of a ratio: of Σ w (c − δ × its part in that mean).</summary>
    private Estimate OverFlat(Func<Outcome, double> count)
    {
        double flat = outcomes.Sum(outcome => Flat(outcome.Shower) * outcome.Bin.SumW.Value);
        if (flat == 0)
        {
            return new Estimate(-1, 0);
        }

        double delta = outcomes.Sum(outcome => count(outcome) * outcome.Bin.SumW.Value) / flat;
        double variance = outcomes.Sum(outcome =>
            Elementary.Square(count(outcome) - delta * Flat(outcome.Shower)) * outcome.Bin.SumW2.Value
        );
        return new Estimate(delta, Math.Sqrt(variance) / flat);
    }

    /// <summary>The events in which the shower and its ideal emissions fell in these bins, or for 0 in none.</summary>
    private sealed record Outcome(int Shower, int Ideal, Bin Bin);
}
