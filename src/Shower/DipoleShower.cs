namespace JetRecoil.Shower;

/// <summary>
/// A dipole shower with any ordering and recoil. It reuses its buffers and allocates nothing per
/// event, so one instance belongs to one thread.
/// </summary>
public sealed class DipoleShower
{
    private readonly DipoleShower<Narrow> shower;
    private readonly TrialGenerator<Narrow> trials;

    /// <summary>Sets up a shower with the paper's ordering, partition and map.</summary>
    /// <inheritdoc cref="DipoleShower(ShowerSettings, ShowerModel)" path="/exception"/>
    public DipoleShower(ShowerSettings settings, IRecoilScheme scheme)
        : this(settings, new SchemeShower(scheme)) { }

    /// <summary>Sets up a shower.</summary>
    /// <exception cref="ArgumentException">The coupling is not positive, or the cutoff is not between the Landau pole and Q.</exception>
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

        shower = new DipoleShower<Narrow>(settings.Process, settings.Colour, model);
        trials = new TrialGenerator<Narrow>(shower, coupling, settings.LnCutoff, CollinearCut.None);
    }

    /// <summary>Generates one unweighted event. The same seed and number give the same event.</summary>
    /// <returns>The event, valid until the next call.</returns>
    public PartonEvent Generate(ulong seed, long eventNumber)
    {
        var random = new RandomSource(seed, eventNumber);
        shower.StartBorn();
        trials.Start(0);
        shower.Evolve(trials, ref random);
        return shower.Momenta.Partons;
    }
}
