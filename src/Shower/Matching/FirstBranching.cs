namespace JetRecoil.Shower;

/// <summary>Begins an event: with matching, it makes the first branching.</summary>
internal sealed class FirstBranching<T>(EventBuilder<T> builder, BornProcess process, MatchedTrials? trials)
    where T : struct, IReal<T>
{
    public static FirstBranching<T> Of(
        DipoleShower<T> shower,
        ShowerSettings settings,
        ShowerModel model,
        double collinearCut = double.PositiveInfinity
    ) =>
        new(
            shower.Builder,
            settings.Process,
            settings.Matching == MatchingScheme.Nlo ? new MatchedTrials(settings, model, collinearCut) : null
        );

    /// <returns>The ln v from which the plain shower goes on.</returns>
    public double Make(ref RandomSource random)
    {
        builder.StartBorn(process);
        if (trials is null)
        {
            return 0;
        }

        trials.Start();
        while (trials.Next(ref random, trials.Bottom, out BornBranching branching))
        {
            if (TryApply(branching, ref random))
            {
                break;
            }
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
        return branching.MakesPair
            ? builder.TrySplitGluon(emission, QcdConstants.AnyFlavour(random.Uniform()))
            : builder.TryEmitGluon(emission);
    }
}
