namespace JetRecoil.Shower;

/// <summary>The built-in showers.</summary>
public static class ShowerModels
{
    /// <summary>The paper's shower.</summary>
    public static ShowerModel JetRecoil { get; } = new SchemeShower(RecoilSchemes.JetRecoil);

    /// <summary>All of them.</summary>
    public static IReadOnlyList<ShowerModel> All { get; } =
    [
        JetRecoil,
        new AntennaShower("jet-antenna", beta: 0, hasJets: true),
        new SchemeShower(RecoilSchemes.PanLocal),
        new SchemeShower("panlocal-0.5", RecoilSchemes.PanLocal, beta: 0.5),
        new AntennaShower("panlocal-antenna", beta: 0, hasJets: false),
        new AntennaShower("panlocal-antenna-0.5", beta: 0.5, hasJets: false),
        new GlobalShower("panglobal"),
        new GlobalShower("panglobal-0.5", beta: 0.5),
        new SchemeShower("dipole", RecoilSchemes.PanLocal, beta: 0, Partition.PolynomialInDipoleFrame),
    ];

    /// <summary>The shower of this name, as it is spelt in results.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static ShowerModel Named(string name) =>
        All.FirstOrDefault(shower => shower.Name == name)
        ?? throw new ArgumentException(
            $"The built-in showers are {string.Join(", ", All.Select(shower => shower.Name))}.",
            nameof(name)
        );
}
