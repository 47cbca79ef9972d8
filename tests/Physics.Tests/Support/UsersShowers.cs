namespace JetRecoil.Tests;

/// <summary>Built-in showers written again with the public types alone, as a user would.</summary>
internal static class UsersShowers
{
    public static ShowerModel Named(string name) =>
        name switch
        {
            "jet-antenna" => new JetAntenna(),
            "panlocal-0.5" => new MyPlugin.MyMap(),
            "panglobal" => new WholeEvent(),
            _ => new GlobalShower("own", 0.5, new Tanh()),
        };

    private sealed class JetAntenna() : JetShower("own", partition: Partition.Logistic)
    {
        public override void ChooseJets(Branching branching, RecoilingJet near, RecoilingJet far)
        {
            near.AddLundLeaf(branching.Leaf, branching.Rapidity);
            near.Add(branching.NearEnd);
            far.AddPseudojet(branching.FarEnd, branching.NearEnd);
        }

        public override double FarShare(Branching branching) => Partition.Share(-branching.EtaBar);
    }

    private sealed class WholeEvent() : MapShower("own", partition: Partition.Logistic)
    {
        public override bool TryRecoil(Branching branching, Recoils recoils)
        {
            (int near, int far, int k) = (branching.NearEnd, branching.FarEnd, branching.Emitted);
            WideReal perInvariant = 1 / branching.Invariant(near, far);
            recoils.Add(near, -branching.Energy(near) * branching.Invariant(k, far) * perInvariant);
            recoils.Add(far, -branching.Energy(far) * branching.Invariant(k, near) * perInvariant);
            recoils.BoostToRest();
            return true;
        }
    }

    private sealed class Tanh() : Partition(reach: 20)
    {
        public override double Share(double rapidity) => (1 + Math.Tanh(rapidity)) / 2;
    }
}
