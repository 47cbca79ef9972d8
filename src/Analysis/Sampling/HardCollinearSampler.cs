namespace JetRecoil.Analysis;

/// <summary>Which emissions a test of collinear spin correlations keeps.</summary>
/// <param name="SoftestZ">The smallest share of its near end that an emission takes.</param>
/// <param name="LeastEnergy">A dipole end with less emits nothing.</param>
internal readonly record struct HardCollinearCut(double SoftestZ, double LeastEnergy)
{
    /// <summary>Each e-fold in z adds to the partons of every generation, so the cut lies a quarter of the window under z = 0.1.</summary>
    public static double SoftestZOf(WindowSpec window) => SplittingPair.SmallestZ * Elementary.Exp(-window.Below / 4);

    /// <summary>
    /// A branch that is measured has z &gt; 0.1 of its jet, less what splittings with z &lt; 0.1 have taken. With a gluon's
    /// a = 2 C_A t of those per unit of ln z, Chernoff's bound on a loss of 0.4 + 0.3 a e-folds is 10⁻⁵.
    /// </summary>
    public static HardCollinearCut For(WindowSpec window, double time) =>
        new(SoftestZOf(window), SplittingPair.SmallestZ / 2 * Elementary.Exp(-0.4 - 0.6 * QcdConstants.CA * time));
}

/// <summary>Unweighted, from Q down, with only those emissions that take a fair share of a hard parton.</summary>
internal sealed class HardCollinearSampler<T>(
    DipoleShower<T> shower,
    MatchedStart<T> start,
    RunningCoupling coupling,
    double lnCutoff,
    HardCollinearCut cut
) : EventSampler<T>(shower), ITrialSource
    where T : struct, IReal<T>
{
    private readonly double lnSoftest = Elementary.Log(cut.SoftestZ);
    private readonly double highestRate = coupling.SoftRate(lnCutoff);
    private readonly T leastEnergy = cut.LeastEnergy;
    private double lnV;

    public override double Generate(ref RandomSource random)
    {
        lnV = start.Make(ref random);
        Shower.Evolve(this, ref random);
        return 1;
    }

    /// <summary>Every dipole end has trials that are uniform in ln v and ln z, as d ln k_t dη̄ = d ln v d ln z/(1 + β_PS).</summary>
    public bool Next(ref RandomSource random, out Trial trial)
    {
        int ends = 2 * Shower.Chain.Count;
        double step = (1 + Shower.Ordering.Beta) / (Shower.Headroom * highestRate * ends * lnSoftest);
        double lnVEnd = Shower.Ordering.LowestLnV(lnCutoff);
        while ((lnV += step * random.Exponential()) > lnVEnd)
        {
            int end = (int)(ends * random.Uniform());
            if (TryPlace(end / 2, colourEnd: end % 2 == 0, ref random, out trial))
            {
                return true;
            }
        }

        trial = default;
        return false;
    }

    public void Azimuth(ref RandomSource random, out Azimuth azimuth) =>
        azimuth = JetRecoil.Shower.Azimuth.Uniform(ref random);

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random) { }

    /// <summary>The collinearity is ln(2 E z/k_t). The half of the dipole beyond η̄ = 0 belongs to the other end.</summary>
    private bool TryPlace(int dipole, bool colourEnd, ref RandomSource random, out Trial trial)
    {
        trial = default;
        int near = Shower.Chain.End(dipole, colourEnd).Parton;
        T energy = Shower.Momenta[near].Energy;
        if (energy < leastEnergy)
        {
            return false;
        }

        double beta = Shower.Ordering.Beta;
        double lnTwoEz = T.Log(2 * energy) + lnSoftest * random.Uniform();
        double lnKt = (lnV + beta * lnTwoEz) / (1 + beta);
        if (lnKt < lnCutoff || highestRate * random.Uniform() >= coupling.SoftRate(double.MinNative(lnKt, 0)))
        {
            return false;
        }

        int far = Shower.Chain.End(dipole, !colourEnd).Parton;
        double etaBar = lnTwoEz - lnKt + 0.5 * T.Log(0.25 * Shower.Momenta.Separation(near, far).Norm2);
        trial.Dipole = dipole;
        trial.LnKt = lnKt;
        trial.EtaBar = colourEnd ? etaBar : -etaBar;
        trial.EndChoice = random.Uniform();
        trial.Acceptance = random.Uniform();
        return etaBar > 0;
    }
}
