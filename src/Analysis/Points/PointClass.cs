namespace JetRecoil.Analysis;

/// <summary>Observables that share their events, and how those events are made at each α_s.</summary>
/// <param name="setup">The run.</param>
/// <param name="name">Part of the key of the random numbers, so it never changes.</param>
/// <param name="observables">What is measured on the events.</param>
internal abstract class PointClass(Setup setup, string name, Observable[] observables)
{
    public Setup Setup { get; } = setup;

    public string Name { get; } = name;

    public Observable[] Observables { get; } = observables;

    /// <summary>The ln k_t at which the shower ends.</summary>
    public abstract double LnCutoff(double alphaS);

    /// <summary>A rough mean, from double logarithms. It sizes chunks, and enters no result.</summary>
    public abstract double ExpectedPartons(double alphaS);

    public virtual double ExpectedWork(double alphaS) => WorkFactor(alphaS) * Point.WorkOf(ExpectedPartons(alphaS));

    /// <summary>What a parton costs, against one in doubles.</summary>
    public virtual double WorkFactor(double alphaS) => 1;

    public abstract EventSampler Sampler(ShowerModel model, double alphaS);

    /// <summary>Where a process may lack what its sampler needs: one with the same layouts, which is asked for no event.</summary>
    public virtual EventSampler? IdleSampler(ShowerModel model, double alphaS) => null;

    public abstract IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler);

    /// <summary>Any that are of no observable come first, as a result sorts them.</summary>
    public virtual IEnumerable<IRecorder> Recorders(string shower, double alphaS, EventSampler sampler) =>
        Observables.Select(observable => Recorder(shower, observable, alphaS, sampler));

    protected ShowerSettings SettingsAt(double alphaS) =>
        new(Setup.Process, Setup.Colour, alphaS, LnCutoff(alphaS))
        {
            Matching = Setup.Matching,
            Spin = Setup.Spin,
            BornX = Setup.Born.X,
            BornFlavour = Setup.Born.Flavour,
        };

    /// <summary>One bin per count, up to several times the mean.</summary>
    protected double[] CountEdges(double alphaS) =>
        [
            .. Enumerable
                .Range(0, Math.Min(16 + 4 * (int)ExpectedPartons(alphaS), Bounds.BinsPerHistogram) + 1)
                .Select(count => (double)count),
        ];

    protected double PartonsOfFullShower(double alphaS) =>
        2 + Setup.BornDipoles * (Elementary.Cosh(Growth(alphaS, 0, LnCutoff(alphaS))) - 1);

    /// <summary>ν = depth × √(2 C_A α/π): a gluon becomes about cosh ν partons over that many e-folds.</summary>
    protected double Growth(double alphaS, double lnKtTop, double lnKtBottom) =>
        (lnKtTop - lnKtBottom)
        * Math.Sqrt(2 * new RunningCoupling(alphaS, Setup.Colour).SoftRate((lnKtTop + lnKtBottom) / 2));
}
