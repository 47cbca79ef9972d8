namespace JetRecoil.Runs;

/// <summary>The showers and observables that the names in a spec stand for.</summary>
internal sealed record Catalogue(IReadOnlyList<ShowerModel> Showers, IReadOnlyList<Observable> AllObservables)
{
    public static Catalogue BuiltIn { get; } = new(ShowerModels.All, Observables.InScans);

    public ShowerModel Shower(string name) => Showers.First(model => model.Name == name);

    public Observable Observable(string name) =>
        AllObservables
            .Concat(Observables.OnlyInDistributions)
            .Concat(Observables.OnRequest)
            .Concat(Observables.OnlyAtTheLimit)
            .First(observable => observable.Name == name);
}
