namespace JetRecoil.Analysis;

/// <summary>The plain shower, from Q to its cutoff.</summary>
internal sealed class UnweightedSampler(ShowerSettings settings, IRecoilScheme scheme)
    : EventSampler(new DipoleShower(settings, scheme))
{
    public override double Generate(ref RandomSource random)
    {
        Shower.Start(0);
        Shower.Evolve(settings.LnCutoff, ref random);
        return 1;
    }
}
