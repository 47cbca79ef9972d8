namespace JetRecoil.Analysis;

/// <summary>
/// Importance sampling of Born-accepted candidates. Each event picks one channel, which keeps a candidate with a
/// probability q(x). Its weight is the true density over the mixture of all channels, so it is exact for any q &gt; 0, and
/// never more than the best channel would give, divided by that channel's share.
/// </summary>
/// <remarks>
/// One channel cannot serve all shapes: sums need few emissions near the cut, while a failing shower passes the maxima with
/// many, some of them over the cut. The numbers minimise the variance for local recoil, and affect nothing else.
/// </remarks>
internal sealed class Thinning
{
    /// <summary>The last has q = 1 up to x = ½, and so bounds the weight of nearly all events that can pass.</summary>
    private static readonly Channel[] Tuned =
    [
        new(Share: 0.45, Tilt: 0.8, Plateau: 0, Floor: 1e-3),
        new(Share: 0.2, Tilt: 0.35, Plateau: 0, Floor: 1e-3),
        new(Share: 0.22, Tilt: 0, Plateau: 0, Floor: 1e-3),
        new(Share: 0.13, Tilt: 0, Plateau: 0.5, Floor: 0.05),
    ];

    private readonly double density;

    /// <summary>Per channel, ln of its share times exp(∫ (1 − q) ρ dx − R between the cut and the window's top).</summary>
    private readonly double[] lnNorms;

    public Thinning(BornBand born, WindowSpec window)
    {
        density = born.Density(0);
        double top = Math.Min(window.Above, born.HighestX);
        double[] knots = [-8, -4, -2, -1, 0, .. Tuned.SelectMany(channel => channel.Kinks)];
        lnNorms =
        [
            .. Tuned.Select(channel =>
                Math.Log(channel.Share)
                + born.Integral(x => (x < 0 ? 1 : 0) - Math.Exp(channel.LnKept(x, Math.Exp(x), density)), -window.Below, top, knots)
            ),
        ];
    }

    public static int PickChannel(ref RandomSource random)
    {
        int channel = 0;
        for (double left = random.Uniform(); channel < Tuned.Length - 1 && left >= Tuned[channel].Share; channel++)
        {
            left -= Tuned[channel].Share;
        }

        return channel;
    }

    /// <summary>Whether to keep a candidate at v = e^x. As q ≥ 1 + ln q, soft ones need no exponential.</summary>
    public bool Keeps(int channel, double x, double v, double uniform)
    {
        double lnKept = Tuned[channel].LnKept(x, v, density);
        return uniform < 1 + lnKept || uniform < Math.Exp(lnKept);
    }

    /// <summary>The weight of an event, in units of the chance e^−R(L) that nothing is emitted over the cut.</summary>
    public double WeightOf(ReadOnlySpan<Candidate> kept)
    {
        double mixture = 0;
        for (int channel = 0; channel < Tuned.Length; channel++)
        {
            double lnDensity = lnNorms[channel];
            foreach (ref readonly Candidate candidate in kept)
            {
                lnDensity += candidate.BornAccepted ? Tuned[channel].LnKept(candidate.X, candidate.V, density) : 0;
            }

            mixture += Math.Exp(lnDensity);
        }

        return 1 / mixture;
    }

    /// <summary>q = exp(−Tilt ρ min(v, 1)), times a factor that falls from 1 at x = Plateau to Floor.</summary>
    private sealed record Channel(double Share, double Tilt, double Plateau, double Floor)
    {
        private const double Falloff = 5;

        private readonly double lnFloor = Math.Log(Floor);

        public double[] Kinks => [Plateau, Plateau - lnFloor / Falloff];

        public double LnKept(double x, double v, double density) =>
            double.MaxNative(lnFloor, Falloff * double.MinNative(Plateau - x, 0)) - Tilt * density * double.MinNative(v, 1);
    }
}
