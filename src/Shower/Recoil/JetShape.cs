namespace JetRecoil.Shower;

/// <summary>A jet's momentum in the offsets u_i = n_i − n_anchor. Its velocity is V = n_anchor + ū.</summary>
/// <param name="Anchor">Its first member.</param>
/// <param name="Energy">Ẽ = Σ E_i.</param>
/// <param name="Mean">ū = Σ E_i u_i/Ẽ.</param>
/// <param name="Mu2">μ² = m²/Ẽ² = Σ E_i |u_i − ū|²/Ẽ.</param>
internal readonly record struct JetShape<T>(int Anchor, T Energy, Vec3<T> Mean, T Mu2)
    where T : struct, IReal<T>
{
    /// <summary>Where k is this much nearer to a jet's partner than to the jet, in angle squared, three digits of its recoil would cancel.</summary>
    public const double FarNearer = 1e-6;
}
