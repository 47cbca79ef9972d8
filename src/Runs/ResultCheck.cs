using System.Collections.Concurrent;
using static JetRecoil.Analysis.CheckedReading;

namespace JetRecoil.Runs;

/// <summary>
/// Whether a result from outside is one that a point of a plan could have given. It cannot tell whether the numbers are
/// true; it makes sure that they merge, and that the run can still be summarised.
/// </summary>
internal sealed class ResultCheck(RunPlan plan)
{
    /// <summary>Far over any real sum, and so far under a double's limit that no run can add up to that.</summary>
    private const double LargestSum = 1e100;

    /// <summary>The Lund density has one entry per declustering.</summary>
    private const double MostEntriesPerEvent = 1e3;

    /// <summary>The Born exponent of a plug-in's shower differs from its stand-in's by terms of order α_s.</summary>
    private const double LargestChangeOfScale = 5;

    private const int LongestCause = 2000;

    private readonly ConcurrentDictionary<int, Lazy<PointResult>> blanks = new();

    /// <exception cref="InvalidDataException">It is not.</exception>
    public void Verify(int point, PointResult result)
    {
        Require(plan.Points.ElementAtOrDefault(point)?.Key == result.Key, "it is of another point");
        Require(result.Events > 0 && result.Work.Value is > 0 and < LargestSum, "it holds no work");
        if (plan.Points[point] is SeparatedPoint)
        {
            Require(
                SeparatedPoint.IsWhole(result) && HasPossibleBins(result.Histograms[0]),
                "it does not fit its point"
            );
            return;
        }

        if (plan.Spec.Plugins is not null && plan.Points[point] is FixedOrderPoint test)
        {
            Require(result.Histograms is [] && test.CouldGive(result.Document), "its document does not fit its point");
            return;
        }

        bool mayRefuse = plan.Spec.Plugins is not null && plan.Points[point] is ShowerPoint { RecordsRefusal: true };
        if (mayRefuse && result.IsRefusal)
        {
            Require(result is { Histograms: [], Document.Length: < LongestCause }, "it is no refusal");
            return;
        }

        PointResult blank = blanks.GetOrAdd(point, _ => new(plan.Points[point].Blank)).Value;
        Require(
            result.Histograms.Length == blank.Histograms.Length
                && result.Histograms.Zip(blank.Histograms).All(pair =>
                    Fits(pair.First.Layout, pair.Second.Layout) && pair.First.Varied.Length == pair.Second.Varied.Length
                ),
            "its histograms are not those of its point"
        );
        Require(result.Histograms.All(HasPossibleBins), "a bin is out of range");
        Require(result.Document == blank.Document, "its document is not that of its point");
    }

    public static bool HasPossibleBins(Histogram histogram) =>
        histogram.Bins.Sum(bin => (double)bin.Entries) <= MostEntriesPerEvent * histogram.Events
        && histogram.Bins.All(bin => bin.Entries == 0 || IsPossible(bin))
        && histogram.Varied.All(bins =>
            bins.Zip(histogram.Bins).All(pair =>
                pair.First.Entries == pair.Second.Entries && (pair.First.Entries == 0 || IsPossible(pair.First))
            )
        );

    private bool Fits(HistogramLayout layout, HistogramLayout blank) =>
        plan.Spec.Plugins is null
            ? layout.Matches(blank)
            : Math.Abs(layout.LnScale - blank.LnScale) < LargestChangeOfScale
                && layout.Matches(blank with { LnScale = layout.LnScale });

    /// <summary>Weights are positive, so w_max ≤ Σw and w_max² ≤ Σw² ≤ w_max Σw, up to rounding.</summary>
    private static bool IsPossible(Bin bin)
    {
        const double Slack = 1.001;
        double largest = bin.LargestWeight;
        return largest > 0
            && bin.SumW.Value is > 0 and < LargestSum
            && largest <= Slack * bin.SumW.Value
            && largest * largest <= Slack * bin.SumW2.Value + double.Epsilon
            && bin.SumW2.Value <= Slack * largest * bin.SumW.Value + bin.Entries * double.Epsilon
            && Math.Abs(bin.SumWX.Value) < LargestSum
            && bin.SumWX2.Value is >= 0 and < LargestSum;
    }
}
