namespace JetRecoil.Shower;

/// <summary>
/// A dipole shower with any ordering and recoil. It reuses its buffers and allocates nothing per
/// event, so one instance belongs to one thread.
/// </summary>
public sealed class DipoleShower
{
    private readonly PlainShower<Narrow> plain;

    /// <summary>Sets up a shower with the paper's ordering, partition and map.</summary>
    /// <inheritdoc cref="DipoleShower(ShowerSettings, ShowerModel)" path="/exception"/>
    public DipoleShower(ShowerSettings settings, IRecoilScheme scheme)
        : this(settings, new SchemeShower(scheme)) { }

    /// <summary>Sets up a shower.</summary>
    /// <exception cref="ArgumentException">
    /// The coupling is not positive, the cutoff is not between the Landau pole and Q, or your own recoil is to be matched.
    /// Or partons come in, and the shower, a setting or the densities do not allow that.
    /// </exception>
    public DipoleShower(ShowerSettings settings, ShowerModel model)
    {
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        bool inRange = settings.AlphaS > 0 && settings.LnCutoff is < 0 and >= Narrow.LowestLnKt;
        if (!(inRange && coupling.IsUsableAt(settings.LnCutoff)))
        {
            throw new ArgumentException(
                "α_s must be positive, and the cutoff must lie under Q and over both the Landau pole and e^-335 Q.",
                nameof(settings)
            );
        }

        if (LegLimits.Obstacle(settings.Born, [model], settings.Spin) is var (field, cause))
        {
            throw new ArgumentException($"{field}: {cause}", nameof(settings));
        }

        plain = new PlainShower<Narrow>(settings, model, CollinearCut.None);
    }

    /// <summary>Generates one unweighted event. The same seed and number give the same event.</summary>
    /// <returns>The event, valid until the next call.</returns>
    public PartonEvent Generate(ulong seed, long eventNumber)
    {
        var random = new RandomSource(seed, eventNumber);
        plain.Generate(ref random);
        return plain.Shower.Momenta.Partons;
    }
}
