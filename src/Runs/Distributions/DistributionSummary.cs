namespace JetRecoil.Runs;

/// <summary>Means and jet rates, from the merged histograms of a physical run.</summary>
internal static class DistributionSummary
{
    /// <summary>With a smaller share of effective events, a band is mostly noise.</summary>
    private const double LeastEffectiveShare = 0.1;

    public static RunSummary AddTo(RunSummary summary, RunResults results) =>
        summary with
        {
            Means =
            [
                .. from point in results.Points
                from histogram in results.Of(point)
                let modulations = point.AuxiliaryOf(histogram.Layout.Observable)
                where histogram.Layout.EtaStrip is null && modulations is not { Total.Entries: 0 }
                select modulations is null
                    ? Mean(histogram.Layout, histogram, histogram.Mean)
                    : Mean(histogram.Layout, modulations, SpinRecorder.RatioOf(modulations)),
            ],
            JetRates =
            [
                .. from point in results.Points
                let resolutions = results.Catalogue.Reaction.JetResolutions.ToArray()
                from index in Enumerable.Range(0, resolutions.Length)
                let rate = JetRate(point, resolutions, index)
                where rate is not null
                select rate,
            ],
            Warnings =
            [
                .. summary.Warnings,
                .. MissedBins.Warnings(results),
                .. results.Points.SelectMany(UnevenWeights),
            ],
        };

    private static IEnumerable<string> UnevenWeights(PointResult point) =>
        from fullest in point
            .Histograms.Where(histogram => histogram.Varied is not [])
            .OrderByDescending(histogram => histogram.EntriesUnder(double.PositiveInfinity))
            .Take(1)
        from variation in fullest.Variations
        let total = variation.Histogram.Total
        where total.EffectiveEntries < LeastEffectiveShare * total.Entries
        select Invariant($"{point.Key}: the weights of {variation.Name} are so uneven that they have the precision of ")
            + Invariant($"{total.EffectiveEntries / total.Entries:0.0%} of the events. A higher cutoff evens them.");

    /// <summary>A variation is divided by the sum of its weights, which is less noisy than by the number of events.</summary>
    private static Dictionary<string, T>? ByVariation<T>(Histogram histogram, Func<int, Histogram, T> find) =>
        histogram.Varied is []
            ? null
            : histogram
                .Variations.Index()
                .ToDictionary(each => each.Item.Name, each => find(each.Index, each.Item.Histogram));

    private static MeanSummary Mean(HistogramLayout layout, Histogram values, Estimate mean) =>
        new(layout.Shower, layout.Observable, layout.AlphaS, values.Events, mean.Value, mean.Error)
        {
            Variations = ByVariation(values, (_, varied) => varied.Total.SumWX.Value / varied.Total.SumW.Value),
        };

    /// <summary>R_n is the chance of at most n jets less that of at most n − 1, at the edges that both histograms have.</summary>
    private static JetRateSummary? JetRate(PointResult point, IJetResolution[] resolutions, int index)
    {
        Histogram? Resolution(int i) =>
            point.Histograms.FirstOrDefault(histogram =>
                histogram.Layout.Observable == resolutions.ElementAtOrDefault(i)?.Name
            );
        (Histogram? atMost, Histogram? fewer) = (Resolution(index), Resolution(index - 1));
        if (atMost is null || (fewer is null && index > 0))
        {
            return null;
        }

        double[] cuts = [.. atMost.Layout.Edges.Intersect((fewer ?? atMost).Layout.Edges).Where(y => y > 0)];
        double[] rates =
        [
            .. cuts.Select(y => (double)(atMost.EntriesUnder(y) - (fewer?.EntriesUnder(y) ?? 0)) / atMost.Events),
        ];
        return new JetRateSummary(atMost.Layout.Shower, atMost.Layout.AlphaS, resolutions[index].Jets)
        {
            YCut = resolutions[index] is JetPt ? null : cuts,
            PtCut = resolutions[index] is JetPt ? cuts : null,
            Rate = rates,
            Error = [.. rates.Select(rate => Math.Sqrt(rate * (1 - rate) / atMost.Events))],
            Variations = ByVariation(atMost, (i, varied) =>
                SharesUnder(varied, cuts)
                    .Zip(SharesUnder(fewer?.Variations.ElementAt(i).Histogram, cuts), (a, b) => a - b)
                    .ToArray()
            ),
        };
    }

    private static IEnumerable<double> SharesUnder(Histogram? histogram, double[] edges)
    {
        double[] weights = [.. histogram?.Bins.Select(bin => bin.SumW.Value) ?? []];
        double total = weights.Sum();
        return edges.Select(edge =>
            histogram is null ? 0 : weights.Where((_, bin) => histogram.Layout.High(bin) <= edge).Sum() / total
        );
    }
}
