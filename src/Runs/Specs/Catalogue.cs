namespace JetRecoil.Runs;

/// <summary>The showers and observables that the names in a spec stand for.</summary>
/// <param name="Showers">The first is the default.</param>
/// <param name="AllObservables">Those of a scan by default.</param>
internal sealed record Catalogue(IReadOnlyList<ShowerModel> Showers, IReadOnlyList<Observable> AllObservables)
{
    /// <summary>
    /// The showers and observables that were built in after plug-ins were released. A plug-in may have had one of their names
    /// first, and keeps it: where that plug-in is loaded, the name is its own.
    /// </summary>
    private static readonly object[] Latecomers = [.. ShowerModels.Published, .. Observables.WithoutFormula];

    public static Catalogue BuiltIn { get; } = new(ShowerModels.BuiltIn, Observables.InScans);

    /// <summary>In no default list.</summary>
    public IReadOnlyList<Observable> OnRequest { get; init; } = Observables.OnRequest;

    /// <summary>The kind of process whose observables it holds.</summary>
    public Reaction Reaction { get; private init; } = Decay.Instance;

    /// <summary>Those whose stand-ins it holds for new specs.</summary>
    public IPlugins? Plugins { get; private init; }

    /// <summary>How the author of a spec gets a plug-in loaded. Unless a command says otherwise, a gateway reads the spec.</summary>
    public string PluginAdvice { get; init; } = "start 'jetrecoil serve' and the workers with --plugin FILE.dll.";

    /// <summary>The densities that specs can name.</summary>
    public GridSet Grids { get; init; } = new();

    /// <summary>Whether a spec may name a file, which then joins <see cref="Grids"/>. That is never so for a gateway.</summary>
    public bool OpensGrids { get; init; }

    /// <summary>The hash of the grid of a run that is being extended. It need not be loaded.</summary>
    public string? StoredGrid { get; init; }

    /// <summary>It holds the code of its plug-ins, and needs no stand-ins.</summary>
    private bool HasCode { get; init; }

    /// <summary>The latecomers whose names a loaded plug-in has. A stored run may still mean them.</summary>
    private object[] Displaced { get; init; } = [];

    /// <summary>The names that a further plug-in's showers cannot have.</summary>
    public IEnumerable<string> TakenByShowers =>
        Showers.Where(model => !Latecomers.Contains(model)).Select(model => model.Name);

    /// <summary>Likewise for its observables.</summary>
    public IEnumerable<string> TakenByObservables =>
        KnownObservables.Where(one => !Latecomers.Contains(one)).Select(one => one.Name);

    public IEnumerable<Observable> KnownObservables =>
        [
            .. OnRequest,
            .. AllObservables,
            .. Reaction.OnlyInDistributions,
            .. Reaction.OnlyAtTheLimit,
            .. Reaction.OfSpin,
        ];

    /// <summary>For reading specs that may name these plug-ins' showers and observables.</summary>
    public Catalogue With(IPlugins plugins)
    {
        ShowerModel[] showers = [.. ShowersOf(plugins.Records)];
        Observable[] observables = [.. ObservablesOf(plugins.Records)];
        object[] displaced =
        [
            .. Latecomers.OfType<ShowerModel>().Where(own => showers.Any(one => SpecNames.AreSame(one.Name, own.Name))),
            .. Latecomers
                .OfType<Observable>()
                .Where(own => observables.Any(one => SpecNames.AreSame(one.Name, own.Name))),
        ];
        return this with
        {
            Showers = [.. Showers.Where(model => !displaced.Contains(model)), .. showers],
            OnRequest = [.. OnRequest.Where(one => !displaced.Contains(one)), .. observables],
            Displaced = displaced,
            Plugins = plugins,
        };
    }

    /// <summary>For computing with them.</summary>
    public Catalogue WithCode(IEnumerable<ShowerModel> showers, IEnumerable<Observable> observables) =>
        Before(showers, observables) with
        {
            HasCode = true,
        };

    /// <summary>For a spec that has been read. Its own record of its plug-ins counts, whichever are loaded now.</summary>
    public Catalogue For(RunSpec spec) => WithRecordsOf(spec).Of(spec);

    /// <summary>With the observables of a process. Those that a catalogue begins with, a plug-in's too, are a decay's.</summary>
    public Catalogue Of(RunSpec spec) =>
        Reaction.Of(spec.Process, atCollider: spec.SqrtS is not null) is { TakesOwnObservables: false } own
            ? this with
            {
                Reaction = own,
                AllObservables = own.InScans,
                OnRequest = own.OnRequest,
            }
            : this;

    public ShowerModel Shower(string name) => Showers.First(model => model.Name == name);

    public Observable Observable(string name) => KnownObservables.First(observable => observable.Name == name);

    public string AdviceOnUnknownName() => $"If it is from a plug-in, {PluginAdvice}";

    public string AdviceOnObservable(string written)
    {
        bool IsAmong(IEnumerable<Observable> known) =>
            SpecNames.Match(written, known.Select(one => one.Name)) is not null;
        return IsAmong(KnownObservables) ? "It is an observable, but not for this kind of run."
            : Reaction is ProtonCollision
                ? "A run with sqrtS has observables of its own, and only drell-yan has leptons."
            : IsAmong(ProtonCollision.DrellYan.All) && !IsAmong(Collision.Instance.All)
                ? "It is for a collider: give sqrtS."
            : !Reaction.TakesOwnObservables ? "Incoming partons have observables of their own, and no plug-in's."
            : SpecNames.AreSame(written, DurhamResolution.Group) ? "It is an observable, but not for this kind of run."
            : IsAmong(Collision.Instance.All) ? "It is for incoming partons: use process: drell-yan or higgs."
            : AdviceOnUnknownName();
    }

    private static IEnumerable<ShowerModel> ShowersOf(IEnumerable<PluginRecord> plugins) =>
        plugins.SelectMany(plugin => plugin.Showers).Select(StandIns.For);

    private static IEnumerable<Observable> ObservablesOf(IEnumerable<PluginRecord> plugins) =>
        plugins.SelectMany(plugin => plugin.Observables).Select(StandIns.For);

    private Catalogue WithRecordsOf(RunSpec spec) =>
        (spec.Plugins is null && Displaced is []) || HasCode
            ? this
            : Before(
                [.. ShowersOf(spec.Plugins ?? []), .. Displaced.OfType<ShowerModel>()],
                [.. ObservablesOf(spec.Plugins ?? []), .. Displaced.OfType<Observable>()]
            );

    /// <summary>They come first, so that they keep their names even if a later release builds in the same.</summary>
    private Catalogue Before(IEnumerable<ShowerModel> showers, IEnumerable<Observable> observables) =>
        this with
        {
            Showers = [.. showers, .. Showers],
            OnRequest = [.. observables, .. OnRequest],
        };
}
