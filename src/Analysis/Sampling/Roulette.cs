namespace JetRecoil.Analysis;

/// <summary>
/// Russian roulette for β_obs = 0. Most of an event's cost lies in its softest emissions, yet by two e-folds under the
/// cut its fate is nearly sealed. An event that looks set to fail goes on only with probability p, and then weighs 1/p.
/// That is unbiased for any observable and any p &gt; 0; the numbers here affect only the variance.
/// </summary>
/// <param name="partons">The shower's event.</param>
/// <param name="lnCut">L.</param>
/// <param name="rate">Emissions per e-fold at the cut.</param>
internal sealed class Roulette(PartonEvent partons, double lnCut, double rate)
{
    /// <summary>Where the game is played, in e-folds under the cut.</summary>
    public const double Depth = 2;

    /// <summary>In units of the cut: under these, the sum of the primary k_t, or the largest of them, may well pass.</summary>
    private const double SumMargin = 1.05,
        LargestMargin = 1.3;

    /// <summary>The chance for an event in which one emission alone is over the cut.</summary>
    private const double Hopeless = 0.06;

    private readonly EventAnalysis<Narrow> analysis = (EventAnalysis<Narrow>)new AnalysedEvent(partons).Analysis;
    private readonly double inverseCut = Elementary.Exp(-lnCut);

    /// <summary>Shapes like y23 and B_W pass more often than a sum does, and need fewer events for the same error.</summary>
    private readonly double leastForLargest = 1 / (1 + 0.8 * rate);

    public double Survival(double weight)
    {
        analysis.Reload();
        (double sum, double largest) = (0, 0);
        foreach (Declustering<Narrow> step in analysis.Cambridge.Primaries)
        {
            double kt = step.Kt.ToDouble() * inverseCut;
            (sum, largest) = (sum + kt, double.MaxNative(largest, kt));
        }

        double chance =
            largest > LargestMargin
                ? Hopeless * LargestMargin / largest
                : Math.Max(Elementary.Pow(SumMargin / sum, 2 * rate), leastForLargest);

        // A heavy event that does pass adds much variance, so it is spared more often.
        return Math.Min(1, chance * (largest > LargestMargin ? 1 : Math.Max(1, weight / 2)));
    }
}
