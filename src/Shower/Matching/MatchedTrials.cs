namespace JetRecoil.Shower;

/// <summary>A branching of the Born event.</summary>
internal readonly record struct BornBranching(
    int Dipole,
    double LnKt,
    double EtaBar,
    bool SplitsAtColourEnd,
    bool MakesPair
) : IMatchedBranching
{
    public double Softness =>
        ScaleVariation.Softness(MakesPair, Elementary.Exp(LnKt + (SplitsAtColourEnd ? EtaBar : -EtaBar)));
}

/// <summary>
/// Branchings of the Born event at the matched density, by falling v. That density can pass the soft rate, so it has
/// trials of its own.
/// </summary>
internal sealed class MatchedTrials : FallingScale, IMatchedTrials<BornBranching>
{
    /// <summary>Under this ln v, matching changes the density by less than e^−20, and the plain shower takes over.</summary>
    public const double LowestLnV = -30;

    private readonly MatchedDensity density;
    private readonly RunningCoupling coupling;
    private readonly Ordering ordering;
    private readonly double lnCutoff;
    private readonly double collinearCut;
    private readonly int dipoles;
    private readonly double pace;

    /// <param name="settings">The shower's.</param>
    /// <param name="model">The shower.</param>
    /// <param name="collinearCut">The largest |η̄|.</param>
    /// <param name="pace">Multiplies the density.</param>
    public MatchedTrials(
        ShowerSettings settings,
        ShowerModel model,
        double collinearCut = double.PositiveInfinity,
        double pace = 1
    )
        : base(CouplingLadder.Build(new(settings.AlphaS, settings.Colour), LnCutoffOf(settings), model.Ordering))
    {
        density = new MatchedDensity(settings.Process, settings.Colour, model);
        coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        ordering = model.Ordering;
        lnCutoff = LnCutoffOf(settings);
        dipoles = settings.Process == BornProcess.GG ? 2 : 1;
        this.collinearCut = collinearCut;
        this.pace = pace;
    }

    public double Bottom => Math.Max(LadderBottom, LowestLnV);

    protected override double TrialRate => pace * dipoles * Bound();

    /// <summary>A local map needs k_t under Q/2.</summary>
    public void Start() => StartFrom(density.IsGlobal ? 0 : Math.Max(-Exponents.Ln2, Bottom));

    public bool Next(ref RandomSource random, double lnVEnd, out BornBranching branching)
    {
        StopAt(lnVEnd);
        while (Descend(random.Exponential()))
        {
            double reach = Reach(LnV);
            double etaBar = reach * (2 * random.Uniform() - 1);
            double lnKt = ordering.LnKt(LnV, Math.Abs(etaBar));
            BornRates rates = lnKt < lnCutoff ? default : density.At(lnKt, Math.Abs(etaBar));
            if (rates.Total == 0)
            {
                continue;
            }

            double certain = Bound() / (2 * reach * coupling.SoftRate(lnKt));
            double choice = certain * random.Uniform();
            if (choice < rates.Total)
            {
                RequireBounded(rates.Total / certain);
                double ofGluons = rates.NearGluon + rates.FarGluon;
                bool pair = choice >= ofGluons;
                bool near = choice < (pair ? ofGluons + rates.NearPair : rates.NearGluon);
                branching = new((int)(dipoles * random.Uniform()), lnKt, etaBar, near == etaBar > 0, pair);
                return true;
            }
        }

        branching = default;
        return false;
    }

    private static double LnCutoffOf(ShowerSettings settings) => Math.Max(settings.LnCutoff, LowestLnV);

    private static void RequireBounded(double acceptance)
    {
        if (acceptance > 1 + 1e-9)
        {
            throw new ArithmeticException(FormattableString.Invariant($"a matched acceptance is {acceptance}"));
        }
    }

    /// <summary>The |η̄| at which z = 1.</summary>
    private double Reach(double lnV) => double.MinNative(-lnV / (1 + ordering.Beta), collinearCut);

    /// <summary>
    /// The trial rate per dipole in this rung. With the reach H, a global map's Jacobian is at most 1/(1 − e^−2H), and 2H
    /// times that is under 2H + 1.
    /// </summary>
    private double Bound() => density.Ceiling * Rung.Rate * (2 * Reach(Rung.Bottom) + (density.IsGlobal ? 1 : 0));
}
