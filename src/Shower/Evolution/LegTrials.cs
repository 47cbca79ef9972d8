namespace JetRecoil.Shower;

/// <summary>
/// Trials on the incoming ends of dipoles, drawn in ln v and A. Other sources offer acceptances under 1. These offer
/// those from 1 up to <see cref="BackwardEvolution{T}.Excess"/>, and on request the ordinary ones too, down to some A.
/// </summary>
internal sealed class LegTrials<T> : FallingScale, ITrialSource
    where T : struct, IReal<T>
{
    private readonly DipoleShower<T> shower;
    private readonly BackwardEvolution<T> backward;
    private readonly double beta;
    private readonly double pace;
    private readonly double lnSoftest;
    private readonly End[] ends = new End[4];
    private int count;
    private double totalArea;

    /// <param name="shower">Of a process with legs.</param>
    /// <param name="pace">Multiplies the rate.</param>
    /// <param name="lnSoftest">The ln A down to which there are ordinary trials. By default there are none.</param>
    public LegTrials(DipoleShower<T> shower, double pace = 1, double lnSoftest = double.PositiveInfinity)
        : base(shower.Backward!.Ladder(shower.Ordering))
    {
        this.shower = shower;
        this.lnSoftest = lnSoftest;
        backward = shower.Backward;
        beta = shower.Ordering.Beta;

        // d ln k_t dη̄ = d ln v d ln A/(1 ± β_PS), on the leg's own half of the dipole and on the other.
        this.pace = pace / (1 - beta);
    }

    protected override double TrialRate => pace * Rung.Rate * totalArea;

    /// <summary>Begins on the event as it is.</summary>
    public void Start(double lnV)
    {
        StartFrom(lnV);
        FindEnds();
    }

    public bool Next(ref RandomSource random, out Trial trial)
    {
        trial = default;
        while (Descend(random.Exponential()))
        {
            if (TryPlace(ref random, out trial))
            {
                return true;
            }
        }

        return false;
    }

    public void Azimuth(ref RandomSource random, out Azimuth azimuth) => azimuth = Shower.Azimuth.Uniform(ref random);

    public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random) => FindEnds();

    /// <summary>Goes down to the scale of the next trial.</summary>
    /// <returns>Its ln v, or −∞ if there is none.</returns>
    public double Advance(ref RandomSource random) => Descend(random.Exponential()) ? LnV : double.NegativeInfinity;

    /// <summary>Draws the trial at the present scale.</summary>
    /// <returns>False if it is vetoed: by the cutoff or the coupling, or because the other end would split there.</returns>
    public bool TryPlace(ref RandomSource random, out Trial trial)
    {
        double position = random.Uniform() * totalArea;
        int index = 0;
        for (; index < count - 1 && position >= ends[index].Area; index++)
        {
            position -= ends[index].Area;
        }

        ref End end = ref ends[index];
        trial = new Trial { Dipole = end.Dipole, Acceptance = random.Uniform() };
        double lnA = lnSoftest + (position - end.Excess);
        if (position < end.Excess)
        {
            // b z(1 − z) d ln A = b dz.
            double rest = (1 - end.Leg.X) * (1 - position / end.Excess);
            trial.Acceptance = 1 + trial.Acceptance * end.Excess / (1 - end.Leg.X) * rest * (1 - rest);
            lnA = Elementary.Log(rest / (1 - rest));
        }

        bool isOwnHalf = Locate(end, lnA, ref trial);
        (trial.EndChoice, double level) = random.CoarsePair();
        Running running = backward.Running;
        return trial.LnKt >= running.LnCutoff
            && level * Rung.Rate * (isOwnHalf ? (1 + beta) / (1 - beta) : 1)
                < running.Coupling.SoftRate(double.MinNative(trial.LnKt, 0))
            && trial.EndChoice < shower.Builder.ColourEndShare(end.Dipole, trial.EtaBar) == end.Leg.IsColourEnd;
    }

    protected override void EnterRung()
    {
        double total = 0;
        foreach (ref End end in ends.AsSpan(0, count))
        {
            end.Excess = backward.Excess.In(RungIndex, end.Leg, end.Cell);
            total += end.Area;
        }

        totalArea = total;
    }

    private void FindEnds()
    {
        count = 0;
        for (int parton = 0; parton < 2; parton++)
        {
            Add(parton, colourEnd: true, shower.Momenta.Partons[parton].ColourDipole);
            Add(parton, colourEnd: false, shower.Momenta.Partons[parton].AnticolourDipole);
        }

        EnterRung();
    }

    private void Add(int parton, bool colourEnd, int dipole)
    {
        if (dipole != Parton.None)
        {
            Leg leg = backward.LegAt(parton, colourEnd);
            double ordinary = double.IsFinite(lnSoftest) ? Math.Max(Elementary.Log(leg.LargestA) - lnSoftest, 0) : 0;
            ends[count++] = new(parton, dipole, leg, LegBounds.CellOf(leg.X), ordinary);
        }
    }

    /// <summary>With η̄ towards the leg, ln k_t + η̄ = ln(2|E| s A).</summary>
    /// <returns>Whether that η̄ is positive.</returns>
    private bool Locate(in End end, double lnA, ref Trial trial)
    {
        int other = shower.Chain.End(end.Dipole, !end.Leg.IsColourEnd).Parton;
        double lnSine = 0.5 * T.Log(0.25 * shower.Momenta.QuickSeparation(end.Parton, other).Norm2);
        double lnTwiceEnergy = T.Log(-2 * shower.Momenta[end.Parton].Energy) + lnA + shower.Builder.Partons.LnQ;
        double lnKt = (LnV + beta * lnTwiceEnergy) / (1 + beta);
        bool isOwnHalf = lnKt < lnTwiceEnergy + lnSine;
        trial.LnKt = isOwnHalf ? lnKt : (LnV - beta * (lnTwiceEnergy + 2 * lnSine)) / (1 - beta);
        trial.EtaBar = (end.Leg.IsColourEnd ? 1 : -1) * (lnTwiceEnergy + lnSine - trial.LnKt);
        return isOwnHalf;
    }

    /// <summary>Areas are in ln A times the acceptance: of the ordinary trials, of the excess in this rung, and of both.</summary>
    private record struct End(int Parton, int Dipole, Leg Leg, int Cell, double Ordinary)
    {
        public double Excess { get; set; }

        public readonly double Area => Excess + Ordinary;
    }
}
