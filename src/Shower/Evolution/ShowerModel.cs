namespace JetRecoil.Shower;

/// <summary>The parts in which showers differ. By default all but the scheme are the paper's.</summary>
/// <param name="Scheme">Finds the jet and the spectator.</param>
internal sealed record ShowerModel(IRecoilScheme Scheme)
{
    public static ShowerModel JetRecoil { get; } = new(RecoilSchemes.JetRecoil);

    public static ShowerModel PanLocal { get; } = new(RecoilSchemes.PanLocal);

    public static IReadOnlyList<ShowerModel> BuiltIn { get; } = [JetRecoil, PanLocal];

    public string Name => Scheme.Name;

    public Ordering Ordering { get; init; }

    public Partition Partition { get; init; } = new PolynomialPartition();

    public IRecoilMapKind Map { get; init; } = new JetMap();
}
