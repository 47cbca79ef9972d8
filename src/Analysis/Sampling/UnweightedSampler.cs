namespace JetRecoil.Analysis;

/// <summary>The plain shower, from Q to its cutoff.</summary>
internal sealed class UnweightedSampler<T>(PlainShower<T> plain) : EventSampler<T>(plain.Shower)
    where T : struct, IReal<T>
{
    public UnweightedSampler(ShowerSettings settings, ShowerModel model, CollinearCut? cut = null)
        : this(new PlainShower<T>(settings, model, cut ?? CollinearCut.None)) { }

    public override VariationWeights? Variations => plain.Weights;

    public override BornSampler? Collisions => plain.Collisions;

    public override double Generate(ref RandomSource random)
    {
        plain.Generate(ref random);
        return 1;
    }
}
