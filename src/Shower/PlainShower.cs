namespace JetRecoil.Shower;

/// <summary>Unweighted events, from Q to the cutoff.</summary>
internal sealed class PlainShower<T>
    where T : struct, IReal<T>
{
    private readonly MatchedStart<T> start;
    private readonly IStagedTrials trials;
    private readonly WeighedTrials<T>? weighed;

    /// <summary>A <paramref name="collider"/> takes the place of the settings' cutoff and Born partons.</summary>
    public PlainShower(
        ShowerSettings settings,
        ShowerModel model,
        CollinearCut cut,
        bool variations = false,
        Collider? collider = null
    )
    {
        Running running =
            collider?.Running(settings.AlphaS, settings.Colour)
            ?? new(new RunningCoupling(settings.AlphaS, settings.Colour), settings.LnCutoff);
        (RunningCoupling coupling, double lnCutoff) = running;
        Born born = collider is null ? settings.Born : settings.Born with { X = collider.LowestX };
        Shower = new(born, settings.Colour, model, settings.Spin, running);
        IStagedTrials TrialsAt(double pace) =>
            Shower.Completed(new TrialGenerator<T>(Shower, coupling, lnCutoff, cut, pace), pace);
        trials = TrialsAt(1);
        if (variations)
        {
            Weights = new VariationWeights(coupling, lnCutoff);
            weighed = new WeighedTrials<T>(Shower, trials, ghosts: TrialsAt(Weights.GhostPace), Weights);
        }

        Collisions = collider is null
            ? null
            : new(collider, settings.Process, settings.AlphaS, Shower.Backward!.Densities);
        start = new MatchedStart<T>(Shower, settings, model, cut.Intercept, Weights, Collisions);
    }

    public DipoleShower<T> Shower { get; }

    /// <summary>Null without a collider.</summary>
    public BornSampler? Collisions { get; }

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
