using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>What the parton densities do to a shower: the legs' kernels, their new flavours, and the veto after recoil.</summary>
internal sealed class BackwardEvolution<T> : IDensityVeto
    where T : struct, IReal<T>
{
    /// <summary>A change in x of under this share is rounding, and needs no densities. Near the limit nearly all are.</summary>
    private const double Unchanged = 1e-14;

    /// <summary>What rounding can add to a kernel.</summary>
    private const double Rounding = 1e-9;

    private readonly Momenta<T> momenta;
    private readonly PartonEvent partons;
    private readonly ColourChain chain;
    private readonly BackwardKernels kernels;

    /// <summary>The legs as the next branching would leave them, if its recoil changed no x.</summary>
    private readonly (int Flavour, double X)[] expected = new (int, double)[2];
    private T expectedKt;
    private double threshold;

    /// <exception cref="ArgumentException">The densities do not reach the cutoff.</exception>
    public BackwardEvolution(EventBuilder<T> builder, BackwardKernels kernels, ColourScheme colour, Running running)
    {
        if (running.Grid is null && ToyDensities.Obstacle(running.Coupling, running.LnCutoff) is { } obstacle)
        {
            throw new ArgumentException($"The cutoff is too low: {obstacle}");
        }

        momenta = builder.Momenta;
        partons = builder.Partons;
        chain = builder.Chain;
        this.kernels = kernels;
        Densities = running.Densities(colour);
        Running = running;
        Stages = LegBounds.Stages(running, Densities);
        Excess = new(new AtOwnScale(Densities, kernels), Stages, ExcessArea, least: LegBounds.Margin);
        builder.LegMap!.Veto = this;
    }

    public Running Running { get; }

    public IDensities Densities { get; }

    /// <summary>The lowest ln k_t of each stage of the bounds.</summary>
    public double[] Stages { get; }

    /// <summary>A leg's kernels add up to at most 1 + b z(1 − z). This is b (1 − x), which unlike b stays finite as x → 1.</summary>
    public LegBounds Excess { get; }

    /// <summary>L/L₀ of the last branching that the map has placed.</summary>
    public double DensityRatio { get; private set; }

    /// <summary>k_t is never under v, so the coupling and the bounds at the bottom of a rung hold all over it.</summary>
    public Rung[] Ladder(Ordering ordering) =>
        [
            .. Stages
                .Append(ordering.LowestLnV(Running.LnCutoff))
                .Select(bottom => new Rung(
                    bottom,
                    Running.Coupling.SoftRate(Math.Max(bottom, Running.LnCutoff)),
                    0,
                    0
                )),
        ];

    /// <summary>Some branchings are missing where a rate is over its bound. With a real set, the event is marked and counted.</summary>
    /// <exception cref="InvalidOperationException">The densities are smooth, so it is a fault.</exception>
    public void ReportOverBound(string what, double bound) =>
        partons.WasOverBound = Densities.Table.IsSmooth
            ? throw new InvalidOperationException(Invariant($"{what}, which is over its bound of {bound:G6}"))
            : true;

    public Leg LegAt(int parton, bool colourEnd) =>
        new(partons.IncomingFlavour(parton), colourEnd, partons.Fractions[parton]);

    /// <summary>A leg can give more than it has.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public DipoleExtent Widened(DipoleExtent extent, int dipole) =>
        extent with
        {
            ReachL = extent.ReachL + ReachOf(chain[dipole].L.Parton),
            ReachM = extent.ReachM + ReachOf(chain[dipole].M.Parton),
        };

    /// <summary>Whether a point would take no incoming end beyond x = 1.</summary>
    public bool Allows(in DipolePoint<T> point) =>
        Allows(chain.End(point.Dipole, point.NearIsColourEnd).Parton, point.ZNear)
        && Allows(chain.End(point.Dipole, !point.NearIsColourEnd).Parton, point.ZFar);

    /// <summary>w of a leg that splits, at a point that it <see cref="Allows(in DipolePoint{T})"/>.</summary>
    /// <inheritdoc cref="ReportOverBound" path="/exception"/>
    public (double Gluon, double Change) Kernels(in DipolePoint<T> point, int parton)
    {
        double a = -point.SplittingZ;
        if (a < BackwardKernels.Soft)
        {
            return (1, 0);
        }

        Leg leg = LegAt(parton, point.SplitsAtColourEnd);
        double lnKt = LnScale(point.Kt);
        (double gluon, double change) = Kernels(lnKt, leg, a);
        if (!(gluon + change < 1 + Rounding))
        {
            RequireBound(gluon + change, lnKt, leg, a);
        }

        return (gluon, change);
    }

    /// <summary>w of any leg, whether or not the event has it.</summary>
    public (double Gluon, double Change) Kernels(double lnKt, in Leg leg, double a) =>
        a < BackwardKernels.Soft ? (1, 0)
        : leg.X * (1 + a) < 1 ? kernels.At(DensitiesAt(lnKt), leg, a)
        : default;

    /// <summary>The flavour, from 1 to 5, of the quarks in a branching that emits no gluon.</summary>
    public int FlavourAt(in DipolePoint<T> point, double uniform)
    {
        int parton = chain.End(point.Dipole, point.SplitsAtColourEnd).Parton;
        if (!partons.IsLeg(parton))
        {
            return QcdConstants.AnyFlavour(uniform);
        }

        Leg leg = LegAt(parton, point.SplitsAtColourEnd);
        if (!leg.IsGluon)
        {
            return Math.Abs(leg.Flavour);
        }

        DensitiesAtScale atScale = DensitiesAt(LnScale(point.Kt));
        DensityKnots x = atScale.KnotsOf(leg.X * (1 - point.SplittingZ));
        double lnAll = atScale.LnF(leg.OtherSource, x);
        int flavour = 1;
        for (; flavour < QcdConstants.Flavours; flavour++)
        {
            if ((uniform -= Elementary.Exp(atScale.LnF(leg.QuarkSign * flavour, x) - lnAll)) < 0)
            {
                break;
            }
        }

        return flavour;
    }

    /// <summary>Comes before each branching, with its emission not yet aimed. It is kept if L/L₀ is at least <paramref name="uniform"/>.</summary>
    public void Expect(in Emission<T> emission, int flavour, double uniform)
    {
        expected[0] = (partons.IncomingFlavour(0), partons.Fractions[0]);
        expected[1] = (partons.IncomingFlavour(1), partons.Fractions[1]);
        expectedKt = emission.Kt;
        threshold = uniform;
        int parton = emission.Site.SplittingEnd;
        if (partons.IsLeg(parton))
        {
            Leg leg = LegAt(parton, emission.Site.SplitsAtColourEnd);
            int changed = leg.IsGluon ? leg.QuarkSign * flavour : QcdConstants.GluonId;
            expected[parton] = (flavour == 0 ? leg.Flavour : changed, leg.X * (1 - emission.SplittingZ(momenta)));
        }
    }

    /// <summary>L is the product of the legs' F after the recoil, and L₀ that with the expected x.</summary>
    public bool Keeps(double first, double second)
    {
        DensityRatio = 1;
        if (Math.Abs(first - expected[0].X) + Math.Abs(second - expected[1].X) > Unchanged * (first + second))
        {
            DensitiesAtScale atScale = DensitiesAt(LnScale(expectedKt));
            DensityRatio = Elementary.Exp(
                LnChange(atScale, expected[0], first) + LnChange(atScale, expected[1], second)
            );
        }

        return DensityRatio >= threshold;
    }

    private static double LnChange(in DensitiesAtScale atScale, (int Flavour, double X) leg, double x) =>
        atScale.LnOfLeg(leg.Flavour, x) - atScale.LnOfLeg(leg.Flavour, leg.X);

    /// <summary>A bound on ln A for a leg, and on ln z for any other parton.</summary>
    private double ReachOf(int parton) =>
        partons.IsLeg(parton) ? Exponents.RoughLog(1 / partons.Fractions[parton] - 1) + Exponents.RoughLogError : 0;

    private bool Allows(int parton, double signedZ) =>
        !partons.IsLeg(parton) || partons.Fractions[parton] * (1 - signedZ) < 1;

    /// <summary>In the run's unit.</summary>
    private double LnScale(T kt) => T.Log(kt) + partons.LnQ;

    private DensitiesAtScale DensitiesAt(double lnKt) => Densities.At(kernels.LnScale(lnKt));

    private double ExcessArea(in DensitiesAtScale atScale, in Leg leg, double a)
    {
        (double gluon, double change) = kernels.At(atScale, leg, a);
        return (gluon + change - 1) * (1 + a) * (1 + a) / a * (1 - leg.X);
    }

    private void RequireBound(double rate, double lnKt, in Leg leg, double a)
    {
        double bound = 1 + Excess.At(lnKt, leg) / (1 - leg.X) * a / ((1 + a) * (1 + a));
        if (!(rate < bound + Rounding))
        {
            ReportOverBound(
                Invariant(
                    $"an incoming parton of flavour {leg.Flavour} at x = {leg.X:G6} has the rate w = {rate:G6} for "
                ) + Invariant($"z = {1 / (1 + a):G6} and ln k_t = {lnKt:G6}"),
                bound
            );
        }
    }

    private sealed class AtOwnScale(IDensities densities, BackwardKernels kernels) : IDensities
    {
        public DensityTable Table => densities.Table;

        public DensitiesAtScale At(double lnScale) => densities.At(kernels.LnScale(lnScale));
    }
}
