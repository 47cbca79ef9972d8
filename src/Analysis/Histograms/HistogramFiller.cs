namespace JetRecoil.Analysis;

/// <summary>Collects the entries of one chunk in plain doubles, in event order.</summary>
/// <param name="layout">Of the histogram.</param>
/// <param name="variations">If given, each entry also counts with the weights that these have at that moment.</param>
internal sealed class HistogramFiller(HistogramLayout layout, VariationWeights? variations = null)
{
    private readonly Sums[][] varied =
        variations is null ? [] : [.. ScaleVariation.All.Select(_ => new Sums[layout.BinCount])];

    private readonly Sums[] bins = new Sums[layout.BinCount];
    private readonly double[] edges = layout.Edges;

    /// <summary>The number of edges at or under x. The search has no branch to mispredict.</summary>
    public static int BinOf(double[] edges, double x)
    {
        int first = 0;
        for (int length = edges.Length; length > 1; length -= length / 2)
        {
            first += length / 2 * (edges[first + length / 2] <= x ? 1 : 0);
        }

        return first + (edges[first] <= x ? 1 : 0);
    }

    public void Fill(double value, double weight)
    {
        bool logarithmic = layout.Axis == AxisKind.LnValue;
        if (!double.IsFinite(value) || (logarithmic && value < 0))
        {
            throw new ArithmeticException(Invariant($"{layout.Observable} is {value}"));
        }

        FillAt(logarithmic ? Elementary.Log(value) : value, weight);
    }

    /// <summary>By the place on the axis, which for a logarithmic one may be −∞.</summary>
    public void FillAt(double x, double weight)
    {
        int bin = BinOf(edges, x);

        // The moments of x take ln 0 as the lowest edge.
        x = double.IsFinite(x) ? x : edges[0];
        bins[bin].Add(x, weight);
        for (int i = 0; i < varied.Length; i++)
        {
            varied[i][bin].Add(x, weight * variations!.Values[i]);
        }
    }

    public Histogram ToHistogram(long events) =>
        new(layout, events, Exact(bins)) { Varied = Array.ConvertAll(varied, Exact) };

    private static Bin[] Exact(Sums[] sums) =>
        Array.ConvertAll(sums, bin => new Bin(
            bin.Entries,
            ExactSum.Of(bin.W),
            ExactSum.Of(bin.W2),
            ExactSum.Of(bin.WX),
            ExactSum.Of(bin.WX2),
            bin.LargestWeight
        ));

    private struct Sums
    {
        public long Entries;
        public double W,
            W2,
            WX,
            WX2,
            LargestWeight;

        public void Add(double x, double weight)
        {
            Entries++;
            W += weight;
            W2 += weight * weight;
            WX += weight * x;
            WX2 += weight * x * x;
            LargestWeight = double.MaxNative(LargestWeight, weight);
        }
    }
}
