using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A trial emission.</summary>
/// <param name="Dipole">The dipole that tries.</param>
/// <param name="LnKt">The evolution variable.</param>
/// <param name="Y">The rapidity in the dipole's rest frame: z_m = (k_t/M) e^y and z_l = (k_t/M) e^−y.</param>
internal readonly record struct Trial(int Dipole, double LnKt, double Y);

/// <summary>
/// Draws trials downwards in k_t at the soft rate C_A α_CMW/π, over a rapidity range on each dipole that covers its
/// phase space. All dipoles share one Poisson stream. The ranges are fixed within a rung of the coupling.
/// </summary>
internal sealed class TrialGenerator(PartonEvent partons, ColourChain chain, RunningCoupling coupling, double lnCutoff)
{
    /// <summary>How far ln x can exceed <see cref="RoughLog"/>.</summary>
    private const double RoughLogError = 0.06;

    private readonly Rung[] ladder = CouplingLadder.Build(coupling, lnCutoff);
    private DipoleRange[] ranges = new DipoleRange[64];
    private double[] widths = new double[64];
    private int rungIndex,
        count,
        bornDipoles;
    private Rung rung;
    private double totalWidth;

    public CollinearCut Cut { get; init; } = CollinearCut.None;

    public CentralSuppression? Suppression { get; init; }

    /// <summary>The scale that the evolution has reached.</summary>
    public double LnKt { get; private set; }

    public ref readonly DipoleRange this[int dipole] => ref ranges[dipole];

    /// <summary>A split dipole's index stays with its central half, so the Born indices are the central dipoles.</summary>
    public bool IsCentral(int dipole) => dipole < bornDipoles;

    public void Start(double lnKt)
    {
        LnKt = lnKt;
        rungIndex = 0;
        while (ladder[rungIndex].Bottom > lnKt && rungIndex + 1 < ladder.Length)
        {
            rungIndex++;
        }

        rung = ladder[rungIndex];
        (count, totalWidth, bornDipoles) = (0, 0, chain.Count);
        for (int dipole = 0; dipole < bornDipoles; dipole++)
        {
            Refresh(dipole);
        }
    }

    /// <summary>The next trial above <paramref name="lnKtEnd"/>, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next(double lnKtEnd, ref RandomSource random, out Trial trial)
    {
        while (Descend(random.Exponential(), lnKtEnd))
        {
            double u = random.Uniform();
            if (u < rung.SureFraction || u * rung.Rate < coupling.SoftRate(LnKt))
            {
                trial = Here(ref random);
                return true;
            }
        }

        trial = default;
        return false;
    }

    /// <summary>A trial at the present scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Trial Here(ref RandomSource random)
    {
        double position = random.Uniform() * totalWidth;
        ReadOnlySpan<double> all = widths.AsSpan(0, count - 1);
        int dipole = 0;
        for (; dipole < all.Length && position >= all[dipole]; dipole++)
        {
            position -= all[dipole];
        }

        return new Trial(dipole, LnKt, ranges[dipole].Lowest + position);
    }

    /// <summary>Whether a trial is surely outside phase space, or is cut as collinear. It needs no exponential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOutside(in Trial trial)
    {
        ref readonly DipoleRange range = ref ranges[trial.Dipole];
        return Math.Abs(trial.Y) > range.LnMassBound - trial.LnKt
            || Math.Abs(trial.Y + range.EtaShift) - range.LnSine > Cut.At(trial.LnKt);
    }

    /// <summary>Measures a dipole that is new, or whose ends have moved.</summary>
    public void Refresh(int dipole)
    {
        if (dipole == count)
        {
            Append();
        }

        int l = chain[dipole].L.Parton,
            m = chain[dipole].M.Parton;
        double energyL = partons[l].Energy,
            energyM = partons[m].Energy,
            chord2 = partons.Separation(l, m).Norm2;
        ref DipoleRange range = ref ranges[dipole];
        range.MassSquared = energyL * energyM * chord2;
        range.LnMassBound = 0.5 * (RoughLog(range.MassSquared) + RoughLogError);
        if (Cut.IsActive)
        {
            range.EtaShift = 0.5 * (RoughLog(energyM) - RoughLog(energyL));
            range.LnSine = 0.5 * RoughLog(0.25 * chord2);
        }

        double width = SetLimits(dipole);
        totalWidth += width - widths[dipole];
        widths[dipole] = width;
    }

    /// <summary>The logarithm, interpolated linearly between powers of two by reading the bits as an integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double RoughLog(double x)
    {
        const double Ln2 = 0.6931471805599453;
        const long BitsOfOne = 0x3FF0_0000_0000_0000;
        return (BitConverter.DoubleToInt64Bits(x) - BitsOfOne) * (Ln2 / (1L << 52));
    }

    /// <summary>Lowers the scale until the integrated trial rate has used up <paramref name="budget"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Descend(double budget, double lnKtEnd)
    {
        while (true)
        {
            double rate = rung.Rate * totalWidth,
                bottom = double.MaxNative(rung.Bottom, lnKtEnd);
            double available = rate * (LnKt - bottom);
            if (budget < available)
            {
                LnKt -= budget / rate;
                return true;
            }

            budget -= available;
            LnKt = bottom;
            if (bottom <= lnKtEnd)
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
        ref DipoleRange range = ref ranges[dipole];
        double highest = range.LnMassBound - rung.Bottom,
            lowest = -highest;
        if (Cut.IsActive)
        {
            double reach = Cut.At(LnKt) + range.LnSine;
            highest = double.MinNative(highest, reach - range.EtaShift);
            lowest = double.MaxNative(lowest, -reach - range.EtaShift);

            // The suppression's weight counts trials over its whole region, even where phase space has closed.
            if (IsCentral(dipole) && Suppression?.LargestHalfWidth(LnKt, rung.Bottom) is > 0 and double half)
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

/// <summary>What the trial loop knows of a dipole. Only the mass is exact; the rest bounds ranges and places cuts.</summary>
internal struct DipoleRange
{
    public double MassSquared;
    public double LnMassBound;

    /// <summary>η̄ − y = ln(E_m/E_l)/2. Set only under a collinear cut.</summary>
    public double EtaShift;

    /// <summary>ln sin(θ/2). Set only under a collinear cut.</summary>
    public double LnSine;

    /// <summary>The lower end of the range of y.</summary>
    public double Lowest;
}
