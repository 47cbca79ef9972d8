using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The plain source of trials: all of them, over a rapidity range on each dipole that covers its phase space. All
/// dipoles share one Poisson stream. The ranges are fixed within a rung of the coupling.
/// </summary>
internal sealed class TrialGenerator<T> : FallingScale, IStagedTrials
    where T : struct, IReal<T>
{
    private readonly DipoleShower<T> shower;
    private readonly RunningCoupling coupling;
    private readonly double lnCutoff;
    private readonly CollinearCut cut;
    private readonly ColourChain chain;
    private readonly Ordering ordering;
    private readonly bool isCut;
    private readonly double pace;
    private readonly double perBeta;
    private readonly double perOnePlusBeta;
    private DipoleExtent[] extents = new DipoleExtent[64];
    private double[] lowest = new double[64];
    private double[] widths = new double[64];

    /// <summary>With β_PS > 0 and v under the cutoff, k_t is under it too for |η̄| up to this. The range leaves that out.</summary>
    private double[] gaps = new double[64];
    private int count;
    private double totalWidth;
    private bool holdsScale;

    /// <summary>The rate is multiplied by <paramref name="pace"/>.</summary>
    public TrialGenerator(
        DipoleShower<T> shower,
        RunningCoupling coupling,
        double lnCutoff,
        CollinearCut cut,
        double pace = 1
    )
        : base(CouplingLadder.Build(coupling, lnCutoff, shower.Ordering))
    {
        this.shower = shower;
        this.coupling = coupling;
        this.lnCutoff = lnCutoff;
        this.cut = cut;
        this.pace = pace * shower.Headroom;
        chain = shower.Chain;
        ordering = shower.Ordering;
        isCut = cut.IsActive;
        perBeta = 1 / ordering.Beta;
        perOnePlusBeta = 1 / (1 + ordering.Beta);
        shower.Momenta.EndAt(lnCutoff - coupling.LnQ);
    }

    protected override double TrialRate => pace * Rung.Rate * totalWidth;

    /// <summary>Begins on the event as it is, to go on down to the cutoff.</summary>
    /// <param name="lnV">The starting scale.</param>
    /// <param name="mustBranch">Trials stay at that scale until one branches. Phase space must be open there.</param>
    public void Start(double lnV, bool mustBranch = false)
    {
        StartFrom(lnV);
        holdsScale = mustBranch;
        count = chain.Count;
        for (int dipole = 0; dipole < count; dipole++)
        {
            shower.Measure(dipole, out extents.At(dipole));
        }

        EnterRung();
    }

    public void StartAt(double lnV, ref RandomSource random) => Start(lnV);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Next(ref RandomSource random, out Trial trial)
    {
        Unsafe.SkipInit(out trial);
        while (holdsScale || Descend(random.Exponential()))
        {
            PlaceHere(random.Uniform() * totalWidth, ref trial);
            (trial.EndChoice, double u) = random.CoarsePair();

            // The two common vetoes share one branch, since each is hard to predict.
            double overChord = u - 1 + Rung.Slope * (double.MinNative(LnV, 0) - Rung.Bottom);
            if (
                double.MaxNative(overChord, Overshoot(trial)) < 0
                && (overChord < -Rung.Sag || PassesCoupling(u, trial.LnKt))
            )
            {
                trial.Acceptance = random.Uniform();
                return true;
            }
        }

        return false;
    }

    public bool Adopts(in Trial trial) => Overshoot(trial) < 0;

    public void Azimuth(ref RandomSource random, out Azimuth azimuth) => azimuth = Shower.Azimuth.Uniform(ref random);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random)
    {
        holdsScale = false;
        if (count < chain.Count)
        {
            Append();
        }

        double total = totalWidth;
        foreach (int dipole in changedDipoles)
        {
            total -= widths.At(dipole);
            shower.Measure(dipole, out DipoleExtent extent);
            total += SetLimits(dipole, extent);
            extents.At(dipole) = extent;
        }

        totalWidth = total;
    }

    /// <summary>Positive if a trial is surely outside phase space, or is cut as collinear. It needs no exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Overshoot(in Trial trial)
    {
        ref readonly DipoleExtent extent = ref extents.At(trial.Dipole);
        double beyond = extent.Overshoot(trial.LnKt, trial.EtaBar);
        return isCut ? double.MaxNative(beyond, extent.Collinearity(trial.EtaBar) - cut.At(trial.LnKt)) : beyond;
    }

    private bool PassesCoupling(double u, double lnKt) =>
        lnKt >= lnCutoff && u * Rung.Rate < coupling.SoftRate(double.MinNative(lnKt, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PlaceHere(double position, ref Trial trial)
    {
        int dipole = 0;
        for (; dipole < count - 1 && position >= widths.At(dipole); dipole++)
        {
            position -= widths.At(dipole);
        }

        trial.Dipole = dipole;
        trial.EtaBar = lowest.At(dipole) + position;
        trial.LnKt = LnV;
        if (!ordering.IsInKt)
        {
            trial.EtaBar += 2 * gaps.At(dipole) * (trial.EtaBar > -gaps.At(dipole) ? 1 : 0);
            trial.LnKt = ordering.LnKt(LnV, extents.At(dipole).Collinearity(trial.EtaBar));
        }
    }

    protected override void EnterRung()
    {
        double total = 0;
        for (int dipole = 0; dipole < count; dipole++)
        {
            total += SetLimits(dipole, extents.At(dipole));
        }

        totalWidth = total;
    }

    /// <summary>Sets the range of η̄ of a dipole in this rung, and returns its width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SetLimits(int dipole, in DipoleExtent extent)
    {
        double lnKt = double.MaxNative(Rung.Bottom, lnCutoff);
        double towardsM = extent.ReachM - lnKt;
        double towardsL = extent.ReachL - lnKt;
        if (isCut)
        {
            double most = cut.At(ordering.IsInKt ? LnV : 0) + extent.LnSine;
            towardsL = double.MinNative(towardsL, most);
            towardsM = double.MinNative(towardsM, most);
        }

        if (!ordering.IsInKt)
        {
            return SetLimitsInV(dipole, extent, towardsL, towardsM);
        }

        lowest.At(dipole) = -towardsL;
        return widths.At(dipole) = double.MaxNative(towardsM + towardsL, 0);
    }

    /// <summary>At fixed v, k_t rises towards both ends: it leaves phase space sooner, and may start under the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SetLimitsInV(int dipole, in DipoleExtent extent, double towardsL, double towardsM)
    {
        double lnKtAtCentre = ordering.LnKt(Rung.Bottom, extent.Collinearity(0));
        double gap = gaps.At(dipole) = double.MaxNative((lnCutoff - LnV) * perBeta + extent.LnSine, 0);
        towardsL = double.MinNative(towardsL, (extent.ReachL - lnKtAtCentre) * perOnePlusBeta);
        towardsM = double.MinNative(towardsM, (extent.ReachM - lnKtAtCentre) * perOnePlusBeta);
        if (gap > 0)
        {
            towardsL = double.MaxNative(towardsL, gap);
            towardsM = double.MaxNative(towardsM, gap);
        }

        lowest.At(dipole) = -towardsL;
        return widths.At(dipole) = double.MaxNative(towardsM + towardsL - 2 * gap, 0);
    }

    private void Append()
    {
        if (count == extents.Length)
        {
            Array.Resize(ref extents, 2 * count);
            Array.Resize(ref lowest, 2 * count);
            Array.Resize(ref widths, 2 * count);
            Array.Resize(ref gaps, 2 * count);
        }

        widths.At(count++) = 0;
    }
}
