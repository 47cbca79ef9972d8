namespace JetRecoil.Runs;

/// <summary>Finds bins that a user chose, and that most entries miss.</summary>
internal static class MissedBins
{
    private const double MostOutside = 0.5;

    /// <summary>A jet resolution is 0 in the many events with too few partons, and the jet rates count its flow bins.</summary>
    private const double MostOutsideForJets = 0.99;

    /// <summary>One for each observable, which tells of its worst point.</summary>
    public static IEnumerable<string> Warnings(RunResults results) =>
        from histogram in results.Histograms
        where results.Spec.Bins?.ContainsKey(histogram.Layout.Observable) is true
        group histogram by histogram.Layout.Observable into observable
        let points = observable
            .GroupBy(histogram => (histogram.Layout.Shower, histogram.Layout.AlphaS))
            .Select(strips => strips.Aggregate((sum, strip) => sum.PlusBinsOf(strip)))
            .ToArray()
        let missed = points.Where(point => ShareOutside(point) > Allowed(observable.Key)).ToArray()
        where missed is not []
        select Warning(missed.MaxBy(ShareOutside)!, missed.Length, points.Length);

    private static double Allowed(string observable) =>
        DurhamResolution.All.Concat<IJetResolution>(JetPt.All).Any(resolution => resolution.Name == observable)
            ? MostOutsideForJets
            : MostOutside;

    private static double ShareOutside(Histogram histogram) =>
        Share(histogram, histogram.Bins[0].Entries + histogram.Bins[^1].Entries);

    private static double Share(Histogram histogram, long entries) =>
        (double)entries / Math.Max(histogram.EntriesUnder(double.PositiveInfinity), 1);

    private static string Warning(Histogram worst, int missed, int points)
    {
        HistogramLayout layout = worst.Layout;
        (double Share, string Where)[] flows =
        [
            (Share(worst, worst.Bins[0].Entries), Invariant($"in the underflow, under {layout.Edges[0]:G6}")),
            (Share(worst, worst.Bins[^1].Entries), Invariant($"in the overflow, from {layout.Edges[^1]:G6} up")),
        ];
        IEnumerable<string> shares =
            from flow in flows
            where flow.Share >= 0.01
            select flow.Share == 1
                ? $"all entries are {flow.Where}"
                : Invariant($"{Math.Floor(100 * flow.Share)}% of the entries are {flow.Where}");
        string axis = layout.EtaStrip is null
            ? ObservableSymbols.OnAxis(layout.Observable)?.Text ?? layout.Observable
            : "ln(k_t/Q)";
        string which =
            points == 1
                ? ""
                : Invariant($" That is for {layout.Shower} at α_s = {layout.AlphaS}; ")
                    + Invariant($"most entries miss the bins at {missed} of {points} points.");
        Bin total = worst.Total;
        return $"bins.{layout.Observable}: {string.Join(", and ", shares)}. "
            + Invariant($"The axis is {axis}, with a mean of {total.SumWX.Value / total.SumW.Value:G3}.{which}");
    }
}
