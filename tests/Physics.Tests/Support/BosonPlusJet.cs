using MathNet.Numerics.Integration;

namespace JetRecoil.Tests;

/// <summary>
/// The textbook cross sections for a Z or a Higgs boson, alone and with one parton, integrated directly with the toy densities
/// at τ = 0.4. They are in pb, and the second is over α_s. Only the electroweak couplings come from the product.
/// </summary>
internal static class BosonPlusJet
{
    private const double S = Collisions.SqrtS * Collisions.SqrtS;
    private const double Picobarns = 3.893794e8;

    private static readonly DensitiesAtScale Densities = ToyDensities.Of(ColourScheme.Segment).At(0.4);

    /// <summary>A Higgs boson's lacks the Born factor α_s².</summary>
    public static double Born(bool higgs, double least, double most, double lowestY = -9) =>
        OverMasses(higgs, least, most, (mass, couplings) =>
        {
            double widest = 0.5 * Math.Log(S / (mass * mass));
            return Gauss(Math.Max(lowestY, -widest), widest, 64, y =>
            {
                (double x1, double x2) = (Math.Exp(y - widest), Math.Exp(-y - widest));
                return higgs
                    ? couplings[0] * F(21, x1) * F(21, x2)
                    : Quarks.Sum(q => couplings[Math.Abs(q)] * F(q, x1) * F(-q, x2));
            });
        });

    /// <summary>dσ = x₁f x₂f (dσ̂/dt) dp_t² dy₃ dy₄, with y₃ the boson's rapidity and y₄ the parton's.</summary>
    public static double WithJet(bool higgs, double least, double most, double lowPt, double highPt) =>
        OverMasses(higgs, least, most, (mass, couplings) =>
            Gauss(Math.Log(lowPt), Math.Log(highPt), 4, lnPt =>
            {
                (double pt, double root) = (Math.Exp(lnPt), Math.Sqrt(S));
                double mt = double.Hypot(pt, mass);
                double widest = Math.Acosh((S + mass * mass) / (2 * root * mt));
                return 2
                    * pt
                    * pt
                    * Gauss(-widest, widest, 24, y3 =>
                        Gauss(
                            -Math.Log((root - mt * Math.Exp(-y3)) / pt),
                            Math.Log((root - mt * Math.Exp(y3)) / pt),
                            32,
                            y4 =>
                            {
                                double x1 = (mt * Math.Exp(y3) + pt * Math.Exp(y4)) / root;
                                double x2 = (mt * Math.Exp(-y3) + pt * Math.Exp(-y4)) / root;
                                (double t, double u) = (
                                    -x1 * root * pt * Math.Exp(-y4),
                                    -x2 * root * pt * Math.Exp(y4)
                                );
                                return Partonic(higgs, couplings, x1, x2, (x1 * x2 * S, t, u, mass * mass));
                            }
                        )
                    );
            }));

    private static int[] Quarks => [1, 2, 3, 4, 5, -1, -2, -3, -4, -5];

    /// <summary>The Born cross sections are σ₀ M² δ(s − M²), and t is between the first beam and the outgoing parton.</summary>
    private static double Partonic(
        bool higgs,
        double[] sigma0,
        double x1,
        double x2,
        (double, double, double, double) at
    )
    {
        (double s, double t, double u, double m2) = at;
        double Sum(Func<int, double> term) => Quarks.Sum(term);
        return (
                higgs
                    ? sigma0[0]
                        * (
                            3
                                * (Math.Pow(m2, 4) + Math.Pow(s, 4) + Math.Pow(t, 4) + Math.Pow(u, 4))
                                / (s * t * u)
                                * F(21, x1)
                                * F(21, x2)
                            + 4.0 / 3 * (s * s + u * u) / -t * Sum(q => F(q, x1)) * F(21, x2)
                            + 4.0 / 3 * (s * s + t * t) / -u * F(21, x1) * Sum(q => F(q, x2))
                            + 32.0 / 9 * (t * t + u * u) / s * Sum(q => F(q, x1) * F(-q, x2))
                        )
                    : m2
                        * Sum(q =>
                            sigma0[Math.Abs(q)]
                            * (
                                4.0 / 3 * (t * t + u * u + 2 * s * m2) / (t * u) * F(q, x1) * F(-q, x2)
                                + 0.5 * (s * s + u * u + 2 * t * m2) / (-s * u) * F(q, x1) * F(21, x2)
                                + 0.5 * (s * s + t * t + 2 * u * m2) / (-s * t) * F(21, x1) * F(q, x2)
                            )
                        )
            ) / (2 * Math.PI * s * s);
    }

    /// <summary>σ₀ is by flavour, with 0 for the gluon. A lepton pair's is per ln M², and is integrated along the Z's line shape.</summary>
    private static double OverMasses(bool higgs, double least, double most, Func<double, double[], double> integrand)
    {
        const double Z = 91.1876, Width = 2.4952;
        double AngleOf(double mass) => Math.Atan((mass * mass - Z * Z) / (Z * Width));
        return higgs
            ? integrand(least, [1.1663788e-5 / (288 * Math.Sqrt(2) * Math.PI) * Picobarns])
            : Gauss(AngleOf(least), AngleOf(most), 24, angle =>
            {
                double m2 = Z * Z + Z * Width * Math.Tan(angle);
                double pointLike = 4 * Math.PI / (9 * 128.9 * 128.9 * m2) * Picobarns;
                double[] couplings =
                [
                    0,
                    .. Enumerable.Range(1, 5).Select(q => pointLike * Electroweak.Of(q, Math.Sqrt(m2)).Even),
                ];
                return Z * Width / Math.Pow(Math.Cos(angle), 2) / m2 * integrand(Math.Sqrt(m2), couplings);
            });
    }

    private static double F(int flavour, double x) => Math.Exp(Densities.LnF(flavour, x));

    private static double Gauss(double low, double high, int points, Func<double, double> f) =>
        GaussLegendreRule.Integrate(f, low, high, points);
}
