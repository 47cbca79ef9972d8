namespace JetRecoil.Shower;

/// <summary>Everything that the emission cannot resolve from its leaf's owner recoils (paper, section 3.2).</summary>
internal sealed class JetRecoilScheme : IRecoilScheme
{
    public string Name => "jet-recoil";

    public int Choose(in Emission emission, RecoilingJet jet)
    {
        jet.AddLundLeaf(emission.Leaf, emission.Rapidity);
        return emission.FarEnd;
    }
}
