using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>An emission from the Born legs. Its ln k_t is in the run's unit.</summary>
internal readonly record struct HardBranching(double LnKt, RealEmission Emission, HardChannel Channel)
    : IMatchedBranching
{
    public double Softness => ScaleVariation.Softness(Channel != HardChannel.Gluon, 1 - Emission.S);
}

/// <summary>Emissions from the Born legs at their exact density, by falling v = p_t e^(−β_PS |η|), from the largest that the beams allow.</summary>
internal sealed class HardestTrials<T> : FallingScale, IMatchedTrials<HardBranching>
    where T : struct, IReal<T>
{
    private readonly PartonEvent partons;
    private readonly BackwardEvolution<T> backward;
    private readonly HardestDensity density;
    private readonly Ordering ordering;
    private readonly double collinearCut;
    private readonly double pace;

    /// <summary>The ln(p_t e^±η) at which each leg would pass x = 1.</summary>
    private (double First, double Second) reach;
    private (int First, int Second) cells;

    /// <summary>These hold in the present rung.</summary>
    private HardRates ratioBounds;
    private double bound;
    private double lowestEta;
    private double width;

    /// <param name="shower">Of a process with legs.</param>
    /// <param name="density">Of that shower's events.</param>
    /// <param name="collinearCut">The largest |η|.</param>
    /// <param name="pace">Multiplies the density.</param>
    public HardestTrials(DipoleShower<T> shower, HardestDensity density, double collinearCut, double pace = 1)
        : base(shower.Backward!.Ladder(shower.Ordering))
    {
        partons = shower.Builder.Partons;
        backward = shower.Backward;
        ordering = shower.Ordering;
        this.density = density;
        this.collinearCut = collinearCut;
        this.pace = pace;
    }

    public double Bottom => Math.Max(LadderBottom, MatchedTrials.LowestLnV);

    protected override double TrialRate => pace * Rung.Rate * bound * width;

    public void Start()
    {
        reach = (
            partons.LnQ - Elementary.Log(partons.Fractions[0]),
            partons.LnQ - Elementary.Log(partons.Fractions[1])
        );
        cells = (LegBounds.CellOf(partons.Fractions[0]), LegBounds.CellOf(partons.Fractions[1]));
        StartFrom(Math.Max(0.5 * (reach.First + reach.Second) - Exponents.Ln2, Bottom));
        EnterRung();
    }

    public bool Next(ref RandomSource random, double lnVEnd, out HardBranching branching)
    {
        (RunningCoupling coupling, double lnCutoff) = backward.Running;
        StopAt(lnVEnd);
        while (Descend(random.Exponential()))
        {
            double eta = lowestEta + width * random.Uniform();
            double lnKt = ordering.LnKt(LnV, Math.Abs(eta));
            var k = new RealEmission(lnKt - partons.LnQ, eta);
            double choice = bound * random.Uniform();

            // The matrix elements alone reject most hard trials, and need no densities.
            double most = lnKt >= lnCutoff && density.Allows(k) ? density.MatrixElements(k).Dot(ratioBounds) : 0;
            if (choice >= most)
            {
                continue;
            }

            HardRates rates = density.At(lnKt, k);
            if (rates.Total > most)
            {
                backward.ReportOverBound(
                    Invariant(
                        $"the hardest emission has the rate {rates.Total:G6} at ln k_t = {lnKt:G6} and η = {eta:G6}"
                    ),
                    most
                );
            }

            choice *= Rung.Rate / coupling.SoftRate(double.MinNative(lnKt, 0));
            if (choice < rates.Total)
            {
                branching = new(lnKt, k, rates.ChannelAt(choice));
                return true;
            }
        }

        branching = default;
        return false;
    }

    protected override void EnterRung()
    {
        double bottom = Math.Max(Rung.Bottom, Bottom);
        lowestEta = -Math.Min((reach.Second - bottom) / (1 + ordering.Beta), collinearCut);
        width = Math.Max(Math.Min((reach.First - bottom) / (1 + ordering.Beta), collinearCut) - lowestEta, 0);
        ratioBounds = density.RatioBounds(RungIndex, cells);
        bound = density.Ceilings.Dot(ratioBounds);
    }
}
