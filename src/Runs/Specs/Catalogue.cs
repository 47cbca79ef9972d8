namespace JetRecoil.Runs;

/// <summary>The showers and observables that the names in a spec stand for.</summary>
/// <param name="Showers">The first is the default.</param>
/// <param name="AllObservables">Those of a scan by default.</param>
internal sealed record Catalogue(IReadOnlyList<ShowerModel> Showers, IReadOnlyList<Observable> AllObservables)
{
    public static Catalogue BuiltIn { get; } = new(ShowerModels.All, Observables.InScans);

    /// <summary>In no default list.</summary>
    public IReadOnlyList<Observable> OnRequest { get; init; } = Observables.OnRequest;

    /// <summary>Those whose stand-ins it holds for new specs.</summary>
    public IPlugins? Plugins { get; private init; }

    /// <summary>How the author of a spec gets a plug-in loaded. Unless a command says otherwise, a gateway reads the spec.</summary>
    public string PluginAdvice { get; init; } = "start 'jetrecoil serve' and the workers with --plugin FILE.dll.";

    /// <summary>It holds the code of its plug-ins, and needs no stand-ins.</summary>
    private bool HasCode { get; init; }

    public IEnumerable<Observable> KnownObservables =>
        [
            .. OnRequest,
            .. AllObservables,
            .. Observables.OnlyInDistributions,
            .. Observables.OnlyAtTheLimit,
            .. SpinAngle.All,
        ];

    /// <summary>For reading specs that may name these plug-ins' showers and observables.</summary>
    public Catalogue With(IPlugins plugins) =>
        this with
        {
            Showers = [.. Showers, .. ShowersOf(plugins.Records)],
            OnRequest = [.. OnRequest, .. ObservablesOf(plugins.Records)],
            Plugins = plugins,
        };

    /// <summary>For computing with them.</summary>
    public Catalogue WithCode(IEnumerable<ShowerModel> showers, IEnumerable<Observable> observables) =>
        Before(showers, observables) with
        {
            HasCode = true,
        };

    /// <summary>For a spec that has been read. Its own record of its plug-ins counts, whichever are loaded now.</summary>
    public Catalogue For(RunSpec spec) =>
        spec.Plugins is null || HasCode ? this : Before(ShowersOf(spec.Plugins), ObservablesOf(spec.Plugins));

    public ShowerModel Shower(string name) => Showers.First(model => model.Name == name);

    public Observable Observable(string name) => KnownObservables.First(observable => observable.Name == name);

    public string AdviceOnUnknownName() => $"If it is from a plug-in, {PluginAdvice}";

    public string AdviceOnObservable(string written) =>
        SpecNames.Match(written, KnownObservables.Select(known => known.Name).Append(DurhamResolution.Group)) is null
            ? AdviceOnUnknownName()
            : "It is an observable, but not for this kind of run.";

    private static IEnumerable<ShowerModel> ShowersOf(IEnumerable<PluginRecord> plugins) =>
        plugins.SelectMany(plugin => plugin.Showers).Select(StandIns.For);

    private static IEnumerable<Observable> ObservablesOf(IEnumerable<PluginRecord> plugins) =>
        plugins.SelectMany(plugin => plugin.Observables).Select(StandIns.For);

    /// <summary>They come first, so that they keep their names even if a later release builds in the same.</summary>
    private Catalogue Before(IEnumerable<ShowerModel> showers, IEnumerable<Observable> observables) =>
        this with
        {
            Showers = [.. showers, .. Showers],
            OnRequest = [.. observables, .. OnRequest],
        };
}
