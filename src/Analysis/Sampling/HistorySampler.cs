namespace JetRecoil.Analysis;

/// <summary>Unweighted, from Q down. Only the legs radiate, and they leave out what is too soft to change them.</summary>
internal sealed class HistorySampler<T>(DipoleShower<T> shower, MatchedStart<T> start) : EventSampler<T>(shower)
    where T : struct, IReal<T>
{
    private readonly LegTrials<T> trials = new(shower, lnSoftest: BeamHistory.LnSoftest);

    public override double Generate(ref RandomSource random)
    {
        trials.Start(start.Make(ref random));
        Shower.Evolve(trials, ref random);
        return 1;
    }
}
