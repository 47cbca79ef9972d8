namespace JetRecoil.Shower;

/// <summary>A scheme that needs only the emission's site, and so spares the shower a copy of the emission in doubles.</summary>
internal abstract class BuiltInScheme(string name) : IRecoilScheme
{
    public string Name => name;

    public int Choose(in Emission emission, RecoilingJet jet) => Choose(emission.Site, jet);

    public abstract int Choose(in EmissionSite emission, RecoilingJet jet);
}
