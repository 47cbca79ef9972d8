namespace JetRecoil.Shower;

/// <summary>Decides who takes the recoil of a gluon emission. One instance serves many threads, so keep no state.</summary>
public interface IRecoilScheme
{
    /// <summary>The name in specs and results.</summary>
    string Name { get; }

    /// <summary>Fills the empty <paramref name="jet"/>, which takes the transverse recoil.</summary>
    /// <returns>The spectator, which only loses energy. If it is in the jet, the shower takes it out.</returns>
    int Choose(in Emission emission, RecoilingJet jet);
}
