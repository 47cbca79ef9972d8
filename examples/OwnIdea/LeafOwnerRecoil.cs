using JetRecoil.Shower;

namespace OwnIdea;

/// <summary>Is the whole jet needed? Here only the owner of the emission's Lund leaf takes the transverse recoil.</summary>
internal sealed class LeafOwnerRecoil : IRecoilScheme
{
    public string Name => "leaf-owner";

    public int Choose(in Emission emission, RecoilingJet jet)
    {
        jet.Add(emission.Leaf);
        return emission.FarEnd;
    }
}
