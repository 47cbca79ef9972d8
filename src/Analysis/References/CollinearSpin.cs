using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>
/// a₀ and a₂ of <see cref="SplittingPair"/> as α_s → 0, per jet. Only hard collinear splittings count, at the rate P(z) dz dt.
/// A search follows the harder branch until a splitting has z over 0.1, first along the jet and then along that splitting's leaf.
/// </summary>
internal sealed class CollinearSpin
{
    private const double CA = QcdConstants.CA;
    private const double Pairs = 2 * QcdConstants.Flavours * QcdConstants.TR;
    private const int Steps = 400;

    private readonly double[,] rates = new double[Enum.GetValues<State>().Length, Enum.GetValues<State>().Length];
    private readonly double[] solution;

    /// <param name="process">Gives the jet's first flavour.</param>
    /// <param name="colour">Gives C_F.</param>
    /// <param name="lambda">α_s L, where both splittings need k_t &gt; e^L.</param>
    /// <param name="softestZ">A gluon's splittings under this are left out, as a sampler does.</param>
    public CollinearSpin(BornProcess process, ColourScheme colour, double lambda, double softestZ = 0)
    {
        // z is the softer branch's fraction, from 0 to ½.
        double cf = colour.CF();
        double QuarkToGluon(double z) => cf * (1 + (1 - z) * (1 - z)) / z;
        double QuarkToQuark(double z) => QuarkToGluon(1 - z);
        static double GluonToGluon(double z) => 2 * CA * (z / (1 - z) + (1 - z) / z + z * (1 - z));
        static double GluonToQuark(double z) => Pairs * (z * z + (1 - z) * (1 - z));
        static double Hard(Func<double, double> rate) => Integral(rate, SplittingPair.SmallestZ, 0.5);
        double Soft(Func<double, double> rate) => Integral(rate, softestZ, SplittingPair.SmallestZ);

        // A soft splitting can change the followed branch's flavour.
        double turnsGluon = Integral(QuarkToQuark, 0, SplittingPair.SmallestZ);
        Move(State.PrimaryQuark, State.PrimaryGluon, turnsGluon);
        Move(State.SecondaryQuark, State.SecondaryGluon, turnsGluon);
        Move(State.PrimaryGluon, State.PrimaryQuark, Soft(GluonToQuark));
        Move(State.SecondaryGluon, State.SecondaryQuark, Soft(GluonToQuark));

        // A hard one ends a search.
        Move(State.PrimaryQuark, State.SecondaryGluon, Hard(QuarkToGluon));
        Move(State.PrimaryQuark, State.SecondaryQuark, Hard(QuarkToQuark));
        Move(State.PrimaryGluon, State.SecondaryGluon, Hard(GluonToGluon));
        Move(State.PrimaryGluon, State.SecondaryQuark, Hard(GluonToQuark));
        Move(State.SecondaryQuark, State.Others, Hard(QuarkToGluon) + Hard(QuarkToQuark));
        Move(State.SecondaryGluon, State.Gluons, Hard(GluonToGluon));
        Move(State.SecondaryGluon, State.QuarkPair, Hard(GluonToQuark));

        // A parent of colour C polarises the softer gluon at the rate 2C (1 − z)/z. Of a gluon's rate, 2C_A (1 − z)/z keeps it so.
        double polarises = Hard(z => 2 * (1 - z) / z);
        double depolarises = Soft(z => 2 * CA * (z / (1 - z) + z * (1 - z)) + GluonToQuark(z));
        Feed(State.PrimaryQuark, State.Polarised, cf * polarises);
        Feed(State.PrimaryGluon, State.Polarised, CA * polarises);
        Feed(State.Polarised, State.Polarised, -depolarises - Hard(GluonToGluon) - Hard(GluonToQuark));

        // The second splitting reads it at the rate B × P.
        Feed(State.Polarised, State.GluonsA2, Hard(z => 2 * CA * z * (1 - z)));
        Feed(State.Polarised, State.QuarkPairA2, Hard(z => -2 * Pairs * z * (1 - z)));
        solution = Evolve(process == BornProcess.QQ ? State.PrimaryQuark : State.PrimaryGluon, Time(lambda));
    }

    /// <summary>The chances of where a search stands or how it has ended, and the sums of polarisation that go with them.</summary>
    private enum State
    {
        PrimaryQuark,
        PrimaryGluon,
        SecondaryQuark,
        SecondaryGluon,
        Gluons,
        QuarkPair,
        Others,
        Polarised,
        GluonsA2,
        QuarkPairA2,
    }

    /// <summary>t = ∫ α_s d ln k_t/π = −ln(1 + 2β₀λ)/(2πβ₀).</summary>
    public static double Time(double lambda) => SliceCascade.EvolutionTime(lambda) / CA;

    /// <summary>The share of jets that an observable takes.</summary>
    public double Share(SpinAngle angle) =>
        angle.Daughters switch
        {
            Daughters.Gluons => At(State.Gluons),
            Daughters.QuarkPair => At(State.QuarkPair),
            _ => At(State.Gluons) + At(State.QuarkPair) + At(State.Others),
        };

    /// <summary>a₂/a₀.</summary>
    public double Ratio(SpinAngle angle) =>
        angle.Daughters switch
        {
            Daughters.Gluons => At(State.GluonsA2),
            Daughters.QuarkPair => At(State.QuarkPairA2),
            _ => At(State.GluonsA2) + At(State.QuarkPairA2),
        } / Share(angle);

    private static double Integral(Func<double, double> rate, double from, double to) =>
        Integrate.GaussLegendre(rate, from, to, order: 20);

    private double At(State state) => solution[(int)state];

    private void Feed(State from, State to, double rate) => rates[(int)to, (int)from] += rate;

    private void Move(State from, State to, double rate)
    {
        Feed(from, to, rate);
        Feed(from, from, -rate);
    }

    /// <summary>By Runge and Kutta's method. It is in plain sums, as a library's could round differently from machine to machine.</summary>
    private double[] Evolve(State start, double time)
    {
        int states = rates.GetLength(0);
        double[] now = new double[states];
        now[(int)start] = 1;
        for (int step = 0; step < Steps; step++)
        {
            // For constant rates M a step is 1 + hM (1 + hM/2 (1 + hM/3 (1 + hM/4))).
            double[] inner = now;
            for (int order = 4; order > 0; order--)
            {
                double[] next = [.. now];
                for (int to = 0; to < states; to++)
                {
                    for (int from = 0; from < states; from++)
                    {
                        next[to] += time / Steps / order * rates[to, from] * inner[from];
                    }
                }

                inner = next;
            }

            now = inner;
        }

        return now;
    }
}
