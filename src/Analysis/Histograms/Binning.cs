namespace JetRecoil.Analysis;

/// <summary>Bin edges. They are rounded to 14 digits, so that 0.15 is stored as 0.15 and a query for it finds it.</summary>
internal static class Binning
{
    public static double[] Linear(double low, double high, int bins) =>
        [.. Enumerable.Range(0, bins + 1).Select(i => Tidy((low * (bins - i) + high * i) / bins))];

    public static double[] Logarithmic(double low, double high, int bins) =>
        [
            .. Enumerable
                .Range(0, bins + 1)
                .Select(i => Elementary.Pow(low, (double)(bins - i) / bins) * Elementary.Pow(high, (double)i / bins))
                .Select(Tidy),
        ];

    /// <summary>Whether the bins are more alike in ratio than in width, and so are best drawn on a logarithmic axis.</summary>
    public static bool LooksLogarithmic(double[] edges)
    {
        static double Spread(IEnumerable<double> widths) => widths.Max() / widths.Min();
        return edges[0] > 0
            && Spread(edges.Zip(edges.Skip(1), (a, b) => Elementary.Log(b / a)))
                < Spread(edges.Zip(edges.Skip(1), (a, b) => b - a));
    }

    /// <summary>The first release took logarithmic edges from the platform's power, so a last digit can differ.</summary>
    public static bool DifferByRounding(double edge, double other) => Math.Abs(edge - other) <= 2e-13 * Math.Abs(edge);

    public static bool DifferByRounding(double[] edges, double[] others) =>
        edges.Length == others.Length && edges.Zip(others, DifferByRounding).All(same => same);

    private static double Tidy(double x) =>
        double.Parse(Invariant($"{x:G14}"), System.Globalization.CultureInfo.InvariantCulture);
}
