namespace JetRecoil.Runs;

/// <summary>The recoil schemes and observables that the names in a spec stand for.</summary>
internal sealed record Catalogue(IReadOnlyList<IRecoilScheme> Schemes, IReadOnlyList<Observable> AllObservables)
{
    public static Catalogue BuiltIn { get; } = new(RecoilSchemes.All, Observables.InScans);

    public IRecoilScheme Scheme(string name) => Schemes.First(scheme => scheme.Name == name);

    public Observable Observable(string name) =>
        AllObservables.Concat(Observables.OnlyInDistributions).First(observable => observable.Name == name);
}
