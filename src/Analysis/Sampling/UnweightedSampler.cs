namespace JetRecoil.Analysis;

/// <summary>The plain shower, from Q to its cutoff.</summary>
internal sealed class UnweightedSampler<T> : EventSampler<T>
    where T : struct, IReal<T>
{
    private readonly TrialGenerator<T> trials;

    public UnweightedSampler(ShowerSettings settings, ShowerModel model, CollinearCut? cut = null)
        : base(new DipoleShower<T>(settings.Process, settings.Colour, model))
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        trials = new TrialGenerator<T>(Shower, coupling, settings.LnCutoff, cut ?? CollinearCut.None);
    }

    public override double Generate(ref RandomSource random)
    {
        Shower.StartBorn();
        trials.Start(0);
        Shower.Evolve(trials, ref random);
        return 1;
    }
}
