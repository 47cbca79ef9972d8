namespace JetRecoil.Tests;

/// <summary>Three-parton events in units of α_s/2π: Poisson sums in bins of 1 − T and of C, by channel, and the two means.</summary>
internal sealed class FirstOrder
{
    public const int MeanThrust = 0;
    public const int MeanC = 1;

    private static readonly double[] ThrustEdges = [0.01, 0.03, 0.08, 0.14, 0.2, 0.25, 0.29];
    private static readonly double[] CEdges = [0.05, 0.12, 0.25, 0.4, 0.55, 0.68];
    private static readonly Lazy<FirstOrder> Quarks = new(() => Integrated(BornProcess.QQ));
    private static readonly Lazy<FirstOrder> Gluons = new(() => Integrated(BornProcess.GG));

    private readonly (double Sum, double Squares)[] bins = new (double, double)[50];

    public IEnumerable<int> Filled => Enumerable.Range(0, bins.Length).Where(bin => bins[bin].Sum > 0);

    /// <summary>1 − T is in the 10s and C in the 20s; for H → qq̄g, in the 30s and 40s.</summary>
    public Estimate this[int bin] => new(bins[bin].Sum, Math.Sqrt(bins[bin].Squares));

    public static FirstOrder Exact(BornProcess process) => (process == BornProcess.QQ ? Quarks : Gluons).Value;

    public void Add(bool pair, double y1, double y2, double y3, double weight)
    {
        double thrust = Math.Min(y1, Math.Min(y2, y3));
        double c = 6 * y1 * y2 * y3 / ((y1 + y2) * (y2 + y3) * (y3 + y1));
        Fill(MeanThrust, weight * thrust);
        Fill(MeanC, weight * c);
        Fill((pair ? 30 : 10) + HistogramFiller.BinOf(ThrustEdges, thrust), thrust > ThrustEdges[0] ? weight : 0);
        Fill((pair ? 40 : 20) + HistogramFiller.BinOf(CEdges, c), c > CEdges[0] ? weight : 0);
    }

    /// <summary>The textbook matrix elements, summed on a Fibonacci lattice over the Dalitz triangle.</summary>
    private static FirstOrder Integrated(BornProcess process)
    {
        const long Points = 832_040;
        const long Stride = 514_229;
        var sums = new FirstOrder();
        for (long i = 0; i < Points; i++)
        {
            // y₁ ≤ y₂ ≤ y₃ covers a sixth of the triangle. The substitutions flatten the poles.
            (double s, double t) = ((i + 0.5) / Points, (i * Stride % Points + 0.5) / Points);
            double y1 = s * s / 3;
            double span = Math.Log((1 - y1) / 2 / y1);
            double y2 = y1 * Math.Exp(span * t);
            double y3 = 1 - y1 - y2;
            double area = 2 * y1 / s * y2 * span / Points;
            void Add(bool pair, Func<double, double, double, double> f) =>
                sums.Add(pair, y1, y2, y3, 2 * area * (f(y1, y2, y3) + f(y2, y3, y1) + f(y3, y1, y2)));
            if (process == BornProcess.QQ)
            {
                Add(false, (a, b, _) => 4.0 / 3 * ((1 - a) * (1 - a) + (1 - b) * (1 - b)) / (a * b));
            }
            else
            {
                // C_A/3 and 2 n_f T_R.
                Add(false, (a, b, c) => (1 + a * a * a * a + b * b * b * b + c * c * c * c) / (a * b * c));
                Add(true, (a, b, c) => 5 * (a * a + b * b) / c);
            }
        }

        return sums;
    }

    private void Fill(int bin, double weight) =>
        bins[bin] = (bins[bin].Sum + weight, bins[bin].Squares + weight * weight);
}
