namespace JetRecoil.Analysis;

/// <summary>One entry per jet: |Δψ|, and 2 cos 2Δψ in an auxiliary histogram, so that a₂/a₀ does not depend on the bins.</summary>
internal sealed class SpinRecorder(
    SpinAngle observable,
    HistogramLayout layout,
    double lnCut,
    VariationWeights? variations = null
) : IRecorder
{
    private readonly HistogramFiller angles = new(layout, variations);
    private readonly HistogramFiller modulations = new(layout.Auxiliary([0]), variations);

    public static double[] DefaultEdges => Binning.Linear(0, Math.PI, SpinAngle.Bins);

    /// <summary>a₂/a₀, from the auxiliary histogram of unweighted events. It is 0 ± 0 while there is no jet.</summary>
    public static Estimate RatioOf(Histogram modulations) =>
        modulations.Total is { Entries: > 0 } jets
            ? Estimate.OfMean(jets.SumWX.Value, jets.SumWX2.Value, jets.Entries)
            : default;

    public void Record(AnalysedEvent analysed, double weight)
    {
        foreach (SplittingPair pair in analysed.Analysis.SplittingPairs)
        {
            if (pair.LnKt > lnCut && observable.Takes(pair))
            {
                angles.Fill(pair.Angle, weight);
                modulations.Fill(pair.Modulation, weight);
            }
        }
    }

    public IEnumerable<Histogram> Finish(long events) => [angles.ToHistogram(events), modulations.ToHistogram(events)];
}
