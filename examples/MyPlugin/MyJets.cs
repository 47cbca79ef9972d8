using JetRecoil.Shower;

namespace MyPlugin;

/// <summary>
/// A shower that picks who recoils, and leaves the kinematics to the built-in map. Here the paper's jet and the far end
/// share the recoil, with β_PS = ¼. One instance serves many events, so keep no state.
/// </summary>
public sealed class MyJets() : JetShower("my-jets", beta: 0.25, Partition.Logistic)
{
    public override void ChooseJets(Branching branching, RecoilingJet near, RecoilingJet far)
    {
        near.AddLundLeaf(branching.Leaf, branching.Rapidity);
        near.Add(branching.NearEnd);
        far.Add(branching.FarEnd);
    }

    /// <summary>1/(1 + e^2η̄).</summary>
    public override double FarShare(Branching branching) => Partition.Share(-branching.EtaBar);
}
