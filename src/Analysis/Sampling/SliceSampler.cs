namespace JetRecoil.Analysis;

/// <summary>A slice sampler of either number type.</summary>
internal interface ISliceSampler
{
    /// <summary>As they were given.</summary>
    IStagedTrials Trials { get; }
}

/// <summary>Unweighted, with a collinear cut. An event stops once the slice holds more than later recoil could take out.</summary>
internal sealed class SliceSampler<T> : EventSampler<T>, ISliceSampler
    where T : struct, IReal<T>
{
    /// <summary>Under this ln k_t, later emissions turn the thrust axis by less than 10⁻⁴.</summary>
    private const double AxisSettled = -10;

    /// <summary>
    /// A gluon near the slice's edge can be pushed out by one of similar k_t. Stopping at once would miss that, and
    /// bias Σ at order α_s; waiting this many e-folds cuts the bias by e^−4.
    /// </summary>
    private const double RecoilMargin = 4;

    /// <summary>The slice is looked at each time that α_s ln k_t has fallen by this much.</summary>
    private const double StageTimesAlphaS = 0.02;

    private readonly Slice slice;
    private readonly MatchedStart<T> start;
    private readonly IStagedTrials trials;
    private readonly AnalysedEvent analysed;
    private readonly double lnFull;
    private readonly double stage;

    public SliceSampler(
        Slice slice,
        CutSettings cut,
        DipoleShower<T> shower,
        MatchedStart<T> start,
        IStagedTrials trials
    )
        : base(shower)
    {
        this.start = start;
        this.slice = slice;
        this.trials = shower.Completed(trials);
        Trials = trials;
        analysed = Analyse();
        lnFull = cut.LnCut + cut.Window.Above;
        stage = StageTimesAlphaS / cut.AlphaS;
    }

    public IStagedTrials Trials { get; }

    public override double Generate(ref RandomSource random)
    {
        trials.StartAt(start.Make(ref random), ref random);
        EvolveTo(Math.Min(AxisSettled, trials.LnV), ref random);
        Vec3 axis = Axis();
        while (!trials.IsAtCutoff)
        {
            T enough = T.Exp(Math.Max(lnFull, trials.LnV + RecoilMargin));
            if (
                slice.PtInSlice(Shower.Momenta, axis) > enough
                && slice.PtInSlice(Shower.Momenta, axis = Axis()) > enough
            )
            {
                break;
            }

            EvolveTo(trials.LnV - stage, ref random);
        }

        return 1;
    }

    private void EvolveTo(double lnV, ref RandomSource random)
    {
        trials.StopAt(lnV);
        Shower.Evolve(trials, ref random);
    }

    private Vec3 Axis()
    {
        analysed.Reload();
        return slice.AxisOf(analysed);
    }
}
