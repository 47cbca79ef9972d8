namespace JetRecoil.Shower;

/// <summary>Makes the matched first branching of a Born event.</summary>
internal sealed class FirstBranching<T>
    where T : struct, IReal<T>
{
    private readonly EventBuilder<T> builder;
    private readonly MatchedTrials trials;
    private readonly MatchedTrials? ghosts;
    private readonly VariationWeights? weights;

    public FirstBranching(
        EventBuilder<T> builder,
        ShowerSettings settings,
        ShowerModel model,
        double collinearCut = double.PositiveInfinity,
        VariationWeights? weights = null
    )
    {
        this.builder = builder;
        this.weights = weights;
        trials = new MatchedTrials(settings, model, collinearCut);
        ghosts = weights is null ? null : new MatchedTrials(settings, model, collinearCut, weights.GhostPace);
    }

    /// <returns>The ln v at which it took place, or at which the search for it ended.</returns>
    public double Make(ref RandomSource random)
    {
        trials.Start();
        while (trials.Next(ref random, trials.Bottom, out BornBranching branching))
        {
            weights?.Weigh(branching.LnKt, branching.Softness, isGhost: false);
            if (TryApply(branching, ref random))
            {
                break;
            }
        }

        ghosts?.Start();
        while (ghosts is not null && ghosts.Next(ref weights!.GhostRandom, trials.LnV, out BornBranching ghost))
        {
            weights.Weigh(ghost.LnKt, ghost.Softness, isGhost: true);
        }

        return trials.LnV;
    }

    /// <returns>False only where rounding puts the branching over the edge of phase space.</returns>
    public bool TryApply(in BornBranching branching, ref RandomSource random)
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
