namespace JetRecoil.Shower;

/// <summary>What a variation of the scale needs to know of a branching.</summary>
internal interface IMatchedBranching
{
    double LnKt { get; }

    double Softness { get; }
}

/// <summary>Branchings of the Born event at their exact density, by falling v.</summary>
internal interface IMatchedTrials<TBranching>
{
    double LnV { get; }

    /// <summary>The lowest ln v.</summary>
    double Bottom { get; }

    void Start();

    /// <returns>False if there is none over <paramref name="lnVEnd"/>.</returns>
    bool Next(ref RandomSource random, double lnVEnd, out TBranching branching);
}

/// <summary>Makes the matched first branching of a Born event.</summary>
internal interface IFirstBranching
{
    /// <returns>The ln v at which it took place, or at which the search for it ended.</returns>
    double Make(ref RandomSource random);
}

/// <inheritdoc cref="IFirstBranching"/>
/// <param name="trialsAt">Makes trials at a given multiple of the density.</param>
/// <param name="weights">Null without variations.</param>
internal abstract class MatchedBranching<TBranching>(
    Func<double, IMatchedTrials<TBranching>> trialsAt,
    VariationWeights? weights
) : IFirstBranching
    where TBranching : struct, IMatchedBranching
{
    private readonly IMatchedTrials<TBranching> trials = trialsAt(1);
    private readonly IMatchedTrials<TBranching>? ghosts = weights is null ? null : trialsAt(weights.GhostPace);

    /// <summary>The ghosts over a branching come before it is carried out, since they need the Born event.</summary>
    public double Make(ref RandomSource random)
    {
        trials.Start();
        ghosts?.Start();
        while (true)
        {
            bool found = trials.Next(ref random, trials.Bottom, out TBranching branching);
            if (found)
            {
                weights?.Weigh(branching.LnKt, branching.Softness, isGhost: false);
            }

            while (ghosts is not null && ghosts.Next(ref weights!.GhostRandom, trials.LnV, out TBranching ghost))
            {
                weights.Weigh(ghost.LnKt, ghost.Softness, isGhost: true);
            }

            if (!found || TryApply(branching, ref random))
            {
                return trials.LnV;
            }
        }
    }

    /// <returns>False only where rounding puts the branching over the edge of phase space.</returns>
    public abstract bool TryApply(in TBranching branching, ref RandomSource random);
}
