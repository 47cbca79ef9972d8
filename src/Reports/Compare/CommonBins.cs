namespace JetRecoil.Reports;

/// <summary>Brings two histograms onto the edges that both have.</summary>
internal static class CommonBins
{
    /// <summary>Under this, a bin's error is too far from Gaussian for a pull.</summary>
    private const double FewestEntries = 10;

    /// <summary>Beyond e to this, one run would round to nothing beside the other.</summary>
    private const double LargestChangeOfScale = 200;

    /// <returns>Null if they are too far apart to be seen together.</returns>
    public static ComparedHistogram? Of(Series ofA, BinRow[] a, Series ofB, BinRow[] b)
    {
        double[] others = [.. b.Skip(1).Select(row => row.BinLow)];
        (int A, int B)[] edges =
        [
            .. from i in Enumerable.Range(1, a.Length - 1)
            let j = 1 + Array.FindIndex(others, edge => Binning.DifferByRounding(a[i].BinLow, edge))
            where j > 0
            select (i, j),
        ];
        double lnFactor = b[0].LnScale - a[0].LnScale;
        bool overlap = a[0].BinHigh < b[^1].BinLow && b[0].BinHigh < a[^1].BinLow;
        if (!overlap || Math.Abs(lnFactor) > LargestChangeOfScale)
        {
            return null;
        }

        ComparedBin Between((int A, int B) low, (int A, int B) high)
        {
            (Estimate first, double inFirst) = Sum(a[low.A..high.A], 1);
            (Estimate second, double inSecond) = Sum(b[low.B..high.B], Elementary.Exp(lnFactor));
            double? pull = Math.Min(inFirst, inSecond) >= FewestEntries ? TwoSamples.Pull(first, second) : null;
            return new ComparedBin(a[low.A].BinLow, a[high.A].BinLow, first, second, pull);
        }

        bool alike = edges.Length == a.Length - 1 && a.Length == b.Length;
        return new ComparedHistogram(a[0].Observable, ofA, ofB, [.. edges.Zip(edges.Skip(1), Between)])
        {
            EtaLow = a[0].EtaLow,
            EtaHigh = a[0].EtaHigh,
            LnScale = a[0].LnScale,
            OwnA = alike ? null : Own(a, 1),
            OwnB = alike ? null : Own(b, Elementary.Exp(lnFactor)),
        };
    }

    private static OwnBin[] Own(BinRow[] rows, double factor) =>
        [.. rows[1..^1].Select(row => new OwnBin(row.BinLow, row.BinHigh, Sum([row], factor).PerEvent))];

    /// <summary>An event can make several entries in a Lund strip, and those are taken as Poissonian.</summary>
    private static (Estimate PerEvent, double EffectiveEntries) Sum(BinRow[] rows, double factor)
    {
        double sum = rows.Sum(row => row.SumW);
        double squares = rows.Sum(row => row.SumW2);
        long events = rows[0].Events;
        (double value, double error) =
            rows[0].EtaLow is null || events == 1
                ? Estimate.OfMean(sum, squares, events)
                : new Estimate(sum / events, Math.Sqrt(squares) / events);
        return (new Estimate(factor * value, factor * error), squares > 0 ? sum * sum / squares : 0);
    }
}
