namespace JetRecoil.Shower;

/// <summary>Unweighted events, from Q to the cutoff.</summary>
internal sealed class PlainShower<T>
    where T : struct, IReal<T>
{
    private readonly FirstBranching<T> first;
    private readonly TrialGenerator<T> trials;

    public PlainShower(ShowerSettings settings, ShowerModel model, CollinearCut cut)
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        Shower = new DipoleShower<T>(settings.Process, settings.Colour, model);
        trials = new TrialGenerator<T>(Shower, coupling, settings.LnCutoff, cut);
        first = FirstBranching<T>.Of(Shower, settings, model, cut.Intercept);
    }

    public DipoleShower<T> Shower { get; }

    public void Generate(ref RandomSource random)
    {
        trials.Start(first.Make(ref random));
        Shower.Evolve(trials, ref random);
    }
}
