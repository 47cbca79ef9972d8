using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>
/// F = x f(x) of <see cref="ToyMoments"/>, evolved at leading order. Unlike a real set they reach any scale, since they
/// depend on it only through the time τ. ln F is tabulated in √τ and y = ln(x/(1 − x)), and interpolated with cubics.
/// </summary>
internal sealed class ToyDensities : DensityTable
{
    public const double TimeAtQ = 0.4;

    /// <summary>Charm and bottom vanish at τ = 0, and their ratio to the gluon has no bound there.</summary>
    public const double EarliestTime = 0.01;

    /// <summary>At a collider, the time goes on over Q.</summary>
    public const double LatestTime = 0.65;

    public const double SmallestX = 1e-5;

    private const int Times = 56;
    private const double FirstRoot = 0.085;
    private const double RootStep = 0.0135;

    /// <summary>They end at 1 − x = 0.002. Further on, ln F is a straight line: a power of 1 − x.</summary>
    private const int Fractions = 148;
    private const double FirstY = -12;
    private const double YStep = 0.125;

    private static readonly Lazy<ToyDensities>[] ByColour =
    [
        .. Enum.GetValues<ColourScheme>().Select(colour => new Lazy<ToyDensities>(() => new(colour))),
    ];

    private ToyDensities(ColourScheme colour)
        : base(Fractions, Times)
    {
        CF = colour.CF();
        for (int row = 0; row < Fractions; row++)
        {
            foreach (
                (ComplexNumber n, ComplexNumber weight) in MellinContour.At(
                    1 / (1 + Elementary.Exp(-FirstY - row * YStep))
                )
            )
            {
                AddNode(row, new Dglap(n, CF), new ToyMoments(n), weight);
            }
        }

        for (int i = 0; i < Values.Length; i++)
        {
            Values[i] = Elementary.Log(Values[i]);
        }
    }

    /// <summary>With which they evolve.</summary>
    public double CF { get; }

    public override double LowestX => SmallestX;

    public override bool IsSmooth => true;

    public static ToyDensities Of(ColourScheme colour) => ByColour[(int)colour].Value;

    /// <summary>τ at a scale. Over the run's unit it stays as it is, as the coupling does.</summary>
    public static double TimeAt(in RunningCoupling coupling, double lnKt) =>
        TimeAtQ - coupling.TimeToQ(double.MinNative(lnKt, 0));

    /// <returns>Why a run cannot go down to a scale, or null if it can.</returns>
    public static string? Obstacle(in RunningCoupling coupling, double lnKt) =>
        TimeAt(coupling, lnKt) is var time && time >= EarliestTime
            ? null
            : Invariant(
                $"the toy densities end at the time τ = {EarliestTime}, and ln k_t = {lnKt:0.0} has τ = {time:0.000}."
            );

    /// <summary>At the scales of a run with this coupling.</summary>
    public IDensities Following(RunningCoupling coupling) => new Evolving(this, coupling);

    /// <exception cref="ArgumentOutOfRangeException">The time lies outside the table.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DensitiesAtScale At(double time)
    {
        double place = (Math.Sqrt(time) - FirstRoot) * (1 / RootStep);
        return place is >= 1 and < Times - 2
            ? new(this, new((int)place - 1, CubicWeights(place - (int)place)), CF)
            : throw new ArgumentOutOfRangeException(nameof(time), Invariant($"The toy densities lack τ = {time}."));
    }

    public override DensityKnots KnotsOf(double x, in DensityKnots scale)
    {
        double place = (Elementary.Log(x / (1 - x)) - FirstY) * (1 / YStep);
        return place is >= 1 and < Fractions - 2 ? new((int)place - 1, CubicWeights(place - (int)place))
            : place >= 1 && x < 1
                ? new(Fractions - 4, Vector256.Create(0, 0, Fractions - 1 - place, place + 2 - Fractions))
            : throw new ArgumentOutOfRangeException(nameof(x), Invariant($"The toy densities lack x = {x}."));
    }

    public override double LnF(int flavour, in DensityKnots x, in DensityKnots scale) => Interpolate(flavour, x, scale);

    /// <summary>Lagrange's, for knots at −1, 0, 1 and 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> CubicWeights(double at)
    {
        var u = Vector256.Create(at);
        return (u - Vector256.Create(0.0, -1, -1, -1))
            * (u - Vector256.Create(1.0, 1, 0, 0))
            * ((u - Vector256.Create(2.0, 2, 2, 1)) * Vector256.Create(-1.0 / 6, 0.5, -0.5, 1.0 / 6));
    }

    private void AddNode(int row, in Dglap dglap, in ToyMoments input, ComplexNumber weight)
    {
        for (int column = 0; column < Times; column++)
        {
            EvolutionOperator evolution = dglap.Over(Elementary.Square(FirstRoot + column * RootStep));
            ComplexNumber gluon = input.Evolved(evolution, QcdConstants.GluonId);
            Values[IndexOf(QcdConstants.GluonId, row, column)] += (weight * gluon).Im;
            foreach (int quark in QcdConstants.QuarkIds)
            {
                double term = (weight * input.Evolved(evolution, quark)).Im;
                Values[IndexOf(quark, row, column)] += term;
                Values[IndexOf(Math.Sign(quark) * AllQuarks, row, column)] += term;
            }
        }
    }

    private sealed class Evolving(ToyDensities table, RunningCoupling coupling) : IDensities
    {
        public DensityTable Table => table;

        public DensitiesAtScale At(double lnScale) => table.At(TimeAt(coupling, lnScale));
    }
}
