namespace JetRecoil.Shower;

/// <summary>Begins an event: the Born partons, and the branchings that are matched.</summary>
internal sealed class MatchedStart<T>
    where T : struct, IReal<T>
{
    private readonly DipoleShower<T> shower;
    private readonly IFirstBranching? first;
    private readonly SecondBranching<T>? second;

    /// <summary>Null if the Born event is fixed.</summary>
    private readonly BornSampler? collisions;
    private readonly bool hasLeptons;

    /// <exception cref="ArgumentException">The scheme does not cover this process or shower.</exception>
    public MatchedStart(
        DipoleShower<T> shower,
        ShowerSettings settings,
        ShowerModel model,
        double collinearCut = double.PositiveInfinity,
        VariationWeights? weights = null,
        BornSampler? collisions = null
    )
    {
        this.shower = shower;
        this.collisions = collisions;
        hasLeptons = collisions is not null && settings.Process == BornProcess.DrellYan;
        if (settings.Matching.Obstacle(settings.Process, model) is { } cause)
        {
            throw new ArgumentException($"matching: {cause}", nameof(settings));
        }

        if (settings.Matching != MatchingScheme.None)
        {
            first = shower.Backward is null
                ? new FirstBranching<T>(shower.Builder, settings, model, collinearCut, weights)
                : new HardestEmission<T>(
                    shower,
                    HardestDensity.Of(shower, settings.Born, settings.Colour),
                    collinearCut,
                    weights
                );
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
        PartonEvent partons = shower.Builder.Partons;
        collisions?.Draw(partons, ref random);
        double lnV = first?.Make(ref random) ?? partons.LnQ;
        if (hasLeptons)
        {
            partons.Singlet.Lepton = LeptonPair.Draw(shower.Momenta, ref random);
        }

        return second?.Make(lnV, ref random) ?? lnV;
    }
}
