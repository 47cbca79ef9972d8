namespace JetRecoil.Shower;

/// <summary>Everything that the emission cannot resolve from its leaf's owner recoils (paper, section 3.2).</summary>
internal sealed class JetRecoilScheme() : BuiltInScheme("jet-recoil")
{
    public override int Choose(in EmissionSite emission, RecoilingJet jet)
    {
        jet.AddLundLeaf(emission.Leaf, emission.Rapidity);
        return emission.FarEnd;
    }
}
