namespace JetRecoil.Shower;

/// <summary>Dipole-local recoil. With k_t ordering it moves earlier gluons at far-away rapidities (paper, section 2.2).</summary>
internal sealed class PanLocalScheme() : BuiltInScheme("panlocal")
{
    public override int Choose(in EmissionSite emission, RecoilingJet jet)
    {
        jet.Add(emission.SplittingEnd);
        return emission.OtherEnd;
    }
}
