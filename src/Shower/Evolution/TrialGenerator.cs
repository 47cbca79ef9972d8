using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A place on a dipole.</summary>
/// <param name="Dipole">The dipole.</param>
/// <param name="LnKt">ln k_t.</param>
/// <param name="Y">The rapidity in the dipole's rest frame.</param>
internal readonly record struct TrialPlace(int Dipole, double LnKt, double Y);

/// <summary>
/// The plain source of trials: all of them, over a rapidity range on each dipole that covers its phase space. All
/// dipoles share one Poisson stream. The ranges are fixed within a rung of the coupling.
/// </summary>
internal sealed class TrialGenerator<T>(
    DipoleShower<T> shower,
    RunningCoupling coupling,
    double lnCutoff,
    CollinearCut cut
) : ITrialSource<T>
    where T : struct, IReal<T>
{
    /// <summary>A smaller boost leaves the collinear cut of dipoles inside the jet within 5% of its angle.</summary>
    private const double NoticeableBoost = 0.05;

    private readonly Momenta<T> momenta = shower.Momenta;
    private readonly ColourChain chain = shower.Chain;
    private readonly Ordering ordering = shower.Ordering;
    private readonly Rung[] ladder = CouplingLadder.Build(coupling, lnCutoff, shower.Ordering);
    private readonly bool needsAngles = cut.IsActive || !shower.Ordering.IsInKt;
    private DipoleRange<T>[] ranges = new DipoleRange<T>[64];
    private double[] widths = new double[64];
    private int rungIndex;
    private int count;
    private int bornDipoles;
    private Rung rung;
    private double totalWidth;
    private double lnVEnd;
    private bool holdsScale;

    /// <summary>Between two values of ln k_t, the |η̄| out to which Born dipoles must try even if phase space has closed.</summary>
    public Func<double, double, double>? BornReach { get; init; }

    public double AngleTolerance { get; } =
        !shower.Ordering.IsInKt ? 0
        : cut.IsActive ? NoticeableBoost
        : double.PositiveInfinity;

    /// <summary>The scale that the evolution has reached.</summary>
    public double LnV { get; private set; }

    public bool IsAtCutoff => LnV <= ladder[^1].Bottom;

    public ref readonly DipoleRange<T> this[int dipole] => ref ranges[dipole];

    /// <summary>A split dipole's index stays with its central half, so the Born indices are the central dipoles.</summary>
    public bool IsCentral(int dipole) => dipole < bornDipoles;

    /// <summary>Begins on a Born event, to go on down to the cutoff.</summary>
    /// <param name="lnV">The starting scale.</param>
    /// <param name="mustBranch">Trials stay at that scale until one branches. Phase space must be open there.</param>
    public void Start(double lnV, bool mustBranch = false)
    {
        LnV = lnV;
        holdsScale = mustBranch;
        StopAt(double.NegativeInfinity);
        rungIndex = 0;
        while (ladder[rungIndex].Bottom > lnV && rungIndex + 1 < ladder.Length)
        {
            rungIndex++;
        }

        rung = ladder[rungIndex];
        count = 0;
        totalWidth = 0;
        bornDipoles = chain.Count;
        for (int dipole = 0; dipole < bornDipoles; dipole++)
        {
            Measure(dipole);
        }
    }

    /// <summary>The source runs dry at this scale, or at the cutoff. A lower value lets it go on.</summary>
    public void StopAt(double lnV) => lnVEnd = Math.Max(lnV, ladder[^1].Bottom);

    public bool Next(ref RandomSource random, out Trial<T> trial)
    {
        Unsafe.SkipInit(out trial);
        while (NextPlace(ref random, out TrialPlace place))
        {
            if (!IsOutside(place))
            {
                Fill(ref trial, place, ref random);
                return true;
            }
        }

        return false;
    }

    public Azimuth Azimuth(ref RandomSource random)
    {
        (double cos, double sin) = random.Azimuth();
        return new Azimuth(cos, sin);
    }

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random)
    {
        holdsScale = false;
        foreach (int dipole in changedDipoles)
        {
            Measure(dipole);
        }
    }

    /// <summary>The next point of the Poisson stream, inside phase space or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextPlace(ref RandomSource random, out TrialPlace place)
    {
        if (holdsScale)
        {
            place = Here(ref random);
            return true;
        }

        while (Descend(random.Exponential()))
        {
            double u = random.Uniform();
            if (ordering.IsInKt && !(u < rung.SureFraction || u * rung.Rate < coupling.SoftRate(LnV)))
            {
                continue;
            }

            place = Here(ref random);
            if (ordering.IsInKt || (place.LnKt > lnCutoff && u * rung.Rate < coupling.SoftRate(Math.Min(place.LnKt, 0))))
            {
                return true;
            }
        }

        place = default;
        return false;
    }

    /// <summary>Whether a place is surely outside phase space, or is cut as collinear. It needs no exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOutside(in TrialPlace place)
    {
        ref readonly DipoleRange<T> range = ref ranges[place.Dipole];
        return Math.Abs(place.Y) > range.LnMassBound - place.LnKt || range.Collinearity(place.Y) > cut.At(place.LnKt);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(ref Trial<T> trial, in TrialPlace place, ref RandomSource random)
    {
        trial.PlaceInDipoleFrame(place.Dipole, place.LnKt, place.Y, ranges[place.Dipole].MassSquared);
        trial.EndChoice = random.Uniform();
        trial.Acceptance = random.Uniform();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TrialPlace Here(ref RandomSource random)
    {
        double position = random.Uniform() * totalWidth;
        ReadOnlySpan<double> all = widths.AsSpan(0, count - 1);
        int dipole = 0;
        for (; dipole < all.Length && position >= all[dipole]; dipole++)
        {
            position -= all[dipole];
        }

        double y = ranges[dipole].Lowest + position;
        return new TrialPlace(dipole, ordering.IsInKt ? LnV : ordering.LnKt(LnV, ranges[dipole].Collinearity(y)), y);
    }

    private void Measure(int dipole)
    {
        if (dipole == count)
        {
            Append();
        }

        int l = chain[dipole].L.Parton;
        int m = chain[dipole].M.Parton;
        T chord2 = momenta.Separation(l, m).Norm2;
        ref DipoleRange<T> range = ref ranges[dipole];
        range.MassSquared = momenta[l].Energy * momenta[m].Energy * chord2;
        range.LnMassBound = 0.5 * (T.RoughLog(range.MassSquared) + Exponents.RoughLogError);
        if (needsAngles)
        {
            range.EtaShift = 0.5 * (LogForAngles(momenta[m].Energy) - LogForAngles(momenta[l].Energy));
            range.LnSine = 0.5 * LogForAngles(0.25 * chord2);
        }

        double width = SetLimits(dipole);
        totalWidth += width - widths[dipole];
        widths[dipole] = width;
    }

    /// <summary>A cut may be placed roughly; an ordering is part of the physics.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogForAngles(T x) => ordering.IsInKt ? T.RoughLog(x) : T.Log(x);

    /// <summary>Lowers the scale until the integrated trial rate has used up <paramref name="budget"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Descend(double budget)
    {
        while (true)
        {
            double rate = rung.Rate * totalWidth;
            double bottom = double.MaxNative(rung.Bottom, lnVEnd);
            double available = rate * (LnV - bottom);
            if (budget < available)
            {
                LnV -= budget / rate;
                return true;
            }

            budget -= available;
            LnV = bottom;
            if (bottom <= lnVEnd)
            {
                return false;
            }

            StepDown();
        }
    }

    private void StepDown()
    {
        rung = ladder[++rungIndex];
        double total = 0;
        for (int dipole = 0; dipole < count; dipole++)
        {
            total += widths[dipole] = SetLimits(dipole);
        }

        totalWidth = total;
    }

    /// <summary>Sets the lowest y of a dipole in this rung, and returns the width of its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SetLimits(int dipole)
    {
        ref DipoleRange<T> range = ref ranges[dipole];
        double highest = range.LnMassBound - double.MaxNative(rung.Bottom, lnCutoff);
        double lowest = -highest;
        if (cut.IsActive)
        {
            double reach = cut.At(ordering.IsInKt ? LnV : 0) + range.LnSine;
            highest = double.MinNative(highest, reach - range.EtaShift);
            lowest = double.MaxNative(lowest, -reach - range.EtaShift);
            if (IsCentral(dipole) && BornReach?.Invoke(LnV, rung.Bottom) is > 0 and double half)
            {
                highest = Math.Max(highest, half - range.EtaShift);
                lowest = Math.Min(lowest, -half - range.EtaShift);
            }
        }

        range.Lowest = lowest;
        return double.MaxNative(highest - lowest, 0);
    }

    private void Append()
    {
        if (count == ranges.Length)
        {
            Array.Resize(ref ranges, 2 * count);
            Array.Resize(ref widths, 2 * count);
        }

        widths[count++] = 0;
    }
}
