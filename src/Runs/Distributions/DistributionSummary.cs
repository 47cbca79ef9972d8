namespace JetRecoil.Runs;

/// <summary>Means and jet rates, from the merged histograms of a physical run.</summary>
internal static class DistributionSummary
{
    public static RunSummary AddTo(RunSummary summary, RunResults results) =>
        summary with
        {
            Means = [.. results.Histograms.Where(histogram => histogram.Layout.EtaStrip is null).Select(Mean)],
            JetRates =
            [
                .. results
                    .Points.SelectMany(point =>
                        DurhamResolution.All.Select(resolution => JetRate(point, resolution.Jets))
                    )
                    .OfType<JetRateSummary>(),
            ],
        };

    private static MeanSummary Mean(Histogram histogram)
    {
        HistogramLayout layout = histogram.Layout;
        (double mean, double error) = histogram.Mean;
        return new MeanSummary(layout.Shower, layout.Observable, layout.AlphaS, histogram.Events, mean, error);
    }

    /// <summary>R_n(y) = P(y_{n,n+1} &lt; y) − P(y_{n−1,n} &lt; y), at the edges that both histograms have.</summary>
    private static JetRateSummary? JetRate(PointResult point, int jets)
    {
        Histogram? Resolution(int n) =>
            point.Histograms.FirstOrDefault(histogram => histogram.Layout.Observable == new DurhamResolution(n).Name);
        (Histogram? atMost, Histogram? fewer) = (Resolution(jets), Resolution(jets - 1));
        if (atMost is null || (fewer is null && jets > 2))
        {
            return null;
        }

        double[] cuts = [.. atMost.Layout.Edges.Intersect((fewer ?? atMost).Layout.Edges).Where(y => y > 0)];
        double[] rates =
        [
            .. cuts.Select(y => (double)(atMost.EntriesUnder(y) - (fewer?.EntriesUnder(y) ?? 0)) / atMost.Events),
        ];
        return new JetRateSummary(
            atMost.Layout.Shower,
            atMost.Layout.AlphaS,
            jets,
            cuts,
            rates,
            [.. rates.Select(rate => Math.Sqrt(rate * (1 - rate) / atMost.Events))]
        );
    }
}
