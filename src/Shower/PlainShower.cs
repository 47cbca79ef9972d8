namespace JetRecoil.Shower;

/// <summary>Unweighted events, from Q to the cutoff.</summary>
internal sealed class PlainShower<T>
    where T : struct, IReal<T>
{
    private readonly MatchedStart<T> start;
    private readonly IStagedTrials trials;
    private readonly WeighedTrials<T>? weighed;

    public PlainShower(ShowerSettings settings, ShowerModel model, CollinearCut cut, bool variations = false)
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        Shower = new(settings.Born, settings.Colour, model, settings.Spin, new(coupling, settings.LnCutoff));
        IStagedTrials TrialsAt(double pace) =>
            Shower.Completed(new TrialGenerator<T>(Shower, coupling, settings.LnCutoff, cut, pace), pace);
        trials = TrialsAt(1);
        if (variations)
        {
            Weights = new VariationWeights(coupling, settings.LnCutoff);
            weighed = new WeighedTrials<T>(Shower, trials, ghosts: TrialsAt(Weights.GhostPace), Weights);
        }

        start = new MatchedStart<T>(Shower, settings, model, cut.Intercept, Weights);
    }

    public DipoleShower<T> Shower { get; }

    /// <summary>Of the last event, if variations were asked for.</summary>
    public VariationWeights? Weights { get; }

    public void Generate(ref RandomSource random)
    {
        Weights?.Start(random);
        double lnV = start.Make(ref random);
        if (weighed is null)
        {
            trials.StartAt(lnV, ref random);
            Shower.Evolve(trials, ref random);
        }
        else
        {
            weighed.Start(lnV, ref random);
            Shower.Evolve(weighed, ref random);
        }
    }
}
