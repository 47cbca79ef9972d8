namespace JetRecoil.Shower;

/// <summary>Makes the matched first branching of a decay, with the shower's own map.</summary>
internal sealed class FirstBranching<T>(
    EventBuilder<T> builder,
    ShowerSettings settings,
    ShowerModel model,
    double collinearCut = double.PositiveInfinity,
    VariationWeights? weights = null
) : MatchedBranching<BornBranching>(pace => new MatchedTrials(settings, model, collinearCut, pace), weights)
    where T : struct, IReal<T>
{
    public override bool TryApply(in BornBranching branching, ref RandomSource random)
    {
        var point = new DipolePoint<T>(
            builder.Momenta,
            builder.Chain,
            branching.Dipole,
            branching.LnKt,
            branching.EtaBar,
            branching.SplitsAtColourEnd
        );
        var emission = new Emission<T>(builder.Momenta, builder.Chain, point, Azimuth.Uniform(ref random));
        return builder.TryBranch(emission, branching.MakesPair ? QcdConstants.AnyFlavour(random.Uniform()) : 0);
    }
}
