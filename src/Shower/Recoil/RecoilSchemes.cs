namespace JetRecoil.Shower;

/// <summary>The built-in recoil schemes.</summary>
public static class RecoilSchemes
{
    /// <summary>The paper's scheme: the angular-ordered jet recoils.</summary>
    public static IRecoilScheme JetRecoil { get; } = new JetRecoilScheme();

    /// <summary>The dipole variant of PanLocal at β_PS = 0: the splitting end recoils. Not NLL accurate.</summary>
    public static IRecoilScheme PanLocal { get; } = new PanLocalScheme();
}
