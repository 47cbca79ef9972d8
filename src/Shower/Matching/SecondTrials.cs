using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A branching of a three-parton event, and the event that it would make.</summary>
internal struct SecondProposal<T>
    where T : struct, IReal<T>
{
    public Emission<T> Emission;
    public FourPartons Partons;
    public double LnKt;

    /// <summary>As in <see cref="ScaleVariation"/>.</summary>
    public double Softness;
}

/// <summary>
/// Branchings of jet recoil's three-parton event, by falling k_t, whose sum over all histories is the exact density of four
/// partons. Each is proposed at the rate of <see cref="SecondKernels"/>, and kept with the chance exact/proposed.
/// </summary>
internal sealed class SecondTrials<T>
    where T : struct, IReal<T>
{
    /// <summary>The exact density loses digits as angles shrink. Down to this ln k_t it keeps four.</summary>
    public const double LowestLnKt = -12;

    private const int Gluon = 2;

    private readonly DipoleShower<T> shower;
    private readonly TrialGenerator<T> rising;
    private readonly TrialGenerator<T> ordered;
    private readonly FourPartonDensity exact;
    private readonly Histories histories;
    private TrialGenerator<T> trials;
    private double lnKtOfFirst;

    /// <summary>The rate is multiplied by <paramref name="pace"/>.</summary>
    public SecondTrials(
        DipoleShower<T> shower,
        ShowerSettings settings,
        ShowerModel model,
        CollinearCut cut,
        double pace = 1
    )
    {
        this.shower = shower;
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        double lnCutoff = Math.Max(settings.LnCutoff, LowestLnKt);
        trials = rising = new(shower, coupling, lnCutoff, cut, pace * SecondKernels.PairCeiling);
        ordered = new(shower, coupling, lnCutoff, cut, pace * SecondKernels.Ceiling);
        exact = new(settings.Colour);
        histories = new(new MatchedDensity(settings.Born, settings.Colour, model));
    }

    /// <summary>The scale that has been reached.</summary>
    public double LnKt => trials.LnV;

    /// <summary>Begins on the event as it is, with the pairs over the first branching's k_t. Theirs is under Q/2.</summary>
    public void Start(double lnKtOfFirst)
    {
        this.lnKtOfFirst = lnKtOfFirst;
        trials = rising;
        trials.Start(-Exponents.Ln2);
    }

    /// <returns>False if there is none over <paramref name="lnKtEnd"/>.</returns>
    public bool Next(ref RandomSource random, double lnKtEnd, out SecondProposal<T> branching)
    {
        while (Propose(ref random, lnKtEnd, out branching))
        {
            double most = exact.Of(branching.Partons) / random.Uniform();
            if (histories.Density(branching.Partons, enough: most) < most)
            {
                return true;
            }
        }

        return false;
    }

    public bool Propose(ref RandomSource random, double lnKtEnd, out SecondProposal<T> proposal)
    {
        Unsafe.SkipInit(out proposal);
        while (NextTrial(ref random, lnKtEnd, out Trial trial))
        {
            bool rises = trials == rising;
            double level = trial.Acceptance * (rises ? SecondKernels.PairCeiling : SecondKernels.Ceiling);
            bool gluonIsColourEnd = shower.Chain[trial.Dipole].M.Parton == Gluon;
            DipolePoint<T> point = shower.PointOf(trial);
            bool gluonIsNear = gluonIsColourEnd == point.NearIsColourEnd;
            double pair = SecondKernels.Pair(gluonIsNear ? point.ZNear : point.ZFar);
            pair *= rises ? SecondKernels.Rise(Elementary.Exp(2 * (lnKtOfFirst - trial.LnKt))) : 1;
            double gluon = rises ? 0 : SecondKernels.Gluon(gluonIsNear, point.ZNear);
            if (!(point.InPhaseSpace && level < pair + gluon))
            {
                continue;
            }

            bool makesPair = level < pair;
            if (makesPair)
            {
                point = new(shower.Momenta, shower.Chain, trial.Dipole, trial.LnKt, trial.EtaBar, gluonIsColourEnd);
            }

            proposal.Emission = new(shower.Momenta, shower.Chain, point, Azimuth.Uniform(ref random));
            if (TryPreview(proposal.Emission, makesPair, nextToQuark: !gluonIsColourEnd, out proposal.Partons))
            {
                proposal.LnKt = trial.LnKt;
                proposal.Softness = ScaleVariation.Softness(makesPair, point.SplittingZ);
                return true;
            }
        }

        return false;
    }

    private bool NextTrial(ref RandomSource random, double lnKtEnd, out Trial trial)
    {
        if (trials == rising)
        {
            rising.StopAt(Math.Max(lnKtEnd, lnKtOfFirst));
            bool found = rising.Next(ref random, out trial);
            if (found || lnKtEnd >= lnKtOfFirst)
            {
                return found;
            }

            trials = ordered;
            ordered.Start(lnKtOfFirst);
        }

        ordered.StopAt(lnKtEnd);
        return ordered.Next(ref random, out trial);
    }

    /// <summary>Applies the shower's map, reads the momenta, and takes the recoil back.</summary>
    private bool TryPreview(in Emission<T> emission, bool makesPair, bool nextToQuark, out FourPartons partons)
    {
        bool fits = shower.Builder.TryRehearse(emission, makesPair, out Momentum<T> placed);
        var k = new PlainParton(
            placed.Energy.ToDouble(),
            shower.Momenta.QuickDirection(placed.Parent) + placed.Offset.ToNarrow()
        );
        partons = new(Plain(0), nextToQuark ? k : Plain(Gluon), nextToQuark ? Plain(Gluon) : k, Plain(1), makesPair);
        shower.Builder.TakeBack();
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PlainParton Plain(int parton) =>
        new(shower.Momenta[parton].Energy.ToDouble(), shower.Momenta.QuickDirection(parton));
}
