namespace JetRecoil.Runs;

/// <summary>The showers and observables that the names in a spec stand for.</summary>
/// <param name="Showers">The first is the default.</param>
/// <param name="AllObservables">Those of a scan by default.</param>
internal sealed record Catalogue(IReadOnlyList<ShowerModel> Showers, IReadOnlyList<Observable> AllObservables)
{
    public static Catalogue BuiltIn { get; } = new(ShowerModels.All, Observables.InScans);

    /// <summary>In no default list.</summary>
    public IReadOnlyList<Observable> OnRequest { get; init; } = Observables.OnRequest;

    public IEnumerable<Observable> KnownObservables =>
        [.. OnRequest, .. AllObservables, .. Observables.OnlyInDistributions, .. Observables.OnlyAtTheLimit];

    public ShowerModel Shower(string name) => Showers.First(model => model.Name == name);

    public Observable Observable(string name) => KnownObservables.First(observable => observable.Name == name);
}
