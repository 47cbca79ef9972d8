namespace JetRecoil.Shower;

/// <summary>Begins an event: the Born partons, and the branchings that are matched.</summary>
internal sealed class MatchedStart<T>
    where T : struct, IReal<T>
{
    private readonly DipoleShower<T> shower;
    private readonly FirstBranching<T>? first;
    private readonly SecondBranching<T>? second;

    /// <exception cref="ArgumentException">The scheme does not cover this process or shower.</exception>
    public MatchedStart(
        DipoleShower<T> shower,
        ShowerSettings settings,
        ShowerModel model,
        double collinearCut = double.PositiveInfinity,
        VariationWeights? weights = null
    )
    {
        this.shower = shower;
        if (settings.Matching.Obstacle(settings.Process, model) is { } cause)
        {
            throw new ArgumentException($"matching: {cause}", nameof(settings));
        }

        if (settings.Matching != MatchingScheme.None)
        {
            first = new(shower.Builder, settings, model, collinearCut, weights);
        }

        if (settings.Matching == MatchingScheme.FourPartons)
        {
            second = new(shower, settings, model, new CollinearCut(collinearCut, 0), weights);
        }
    }

    /// <returns>The ln v from which the plain shower goes on.</returns>
    public double Make(ref RandomSource random)
    {
        shower.StartBorn();
        double lnV = first?.Make(ref random) ?? 0;
        return second?.Make(lnV, ref random) ?? lnV;
    }
}
