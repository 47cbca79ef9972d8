namespace JetRecoil.Shower;

/// <summary>Makes the matched second branching. Its azimuth is the matrix element's, so spin correlations only record it.</summary>
internal sealed class SecondBranching<T>(
    DipoleShower<T> shower,
    ShowerSettings settings,
    ShowerModel model,
    CollinearCut cut,
    VariationWeights? weights
)
    where T : struct, IReal<T>
{
    private readonly SecondTrials<T> trials = new(shower, settings, model, cut);
    private readonly SecondTrials<T>? ghosts = weights is null
        ? null
        : new(shower, settings, model, cut, weights.GhostPace);

    /// <returns>The ln k_t from which the plain shower goes on.</returns>
    public double Make(double lnKtOfFirst, ref RandomSource random)
    {
        if (shower.Momenta.Count < 3 || lnKtOfFirst <= SecondTrials<T>.LowestLnKt)
        {
            return lnKtOfFirst;
        }

        trials.Start(lnKtOfFirst);
        bool found = trials.Next(ref random, double.NegativeInfinity, out SecondProposal<T> branching);
        ghosts?.Start(lnKtOfFirst);
        while (ghosts is not null && ghosts.Next(ref weights!.GhostRandom, trials.LnKt, out SecondProposal<T> ghost))
        {
            weights.Weigh(ghost.LnKt, ghost.Softness, isGhost: true);
        }

        if (found)
        {
            weights?.Weigh(branching.LnKt, branching.Softness, isGhost: false);
            int flavour = branching.Partons.HasPair ? QcdConstants.AnyFlavour(random.Uniform()) : 0;
            shower.Builder.TryBranch(branching.Emission, flavour);
        }

        return Math.Min(lnKtOfFirst, trials.LnKt);
    }
}
