namespace JetRecoil.Tests;

/// <summary>Built-in showers written again with the public types alone, as a user would.</summary>
internal static class UsersShowers
{
    public static ShowerModel Named(string name) =>
        name switch
        {
            "jet-antenna" => new JetAntenna(),
            "panlocal-0.5" => new LocalMap(),
            _ => new GlobalShower("own", 0.5, new Tanh()),
        };

    internal class LocalMap() : MapShower("own", beta: 0.5)
    {
        /// <summary>The other end gives up the share s_jk/(s_js − s_sk), and the splitting end j takes what is left over.</summary>
        public override bool TryRecoil(Branching branching, Recoils recoils)
        {
            (int j, int s, int k) = (branching.SplittingEnd, branching.OtherEnd, branching.Emitted);
            WideReal room = branching.Invariant(j, s) - branching.Invariant(s, k);
            if (!(branching.Invariant(j, k) < room))
            {
                return false;
            }

            WideReal given = branching.Invariant(j, k) / room * branching.Energy(s);
            WideReal gain = given - branching.Energy(k);
            WideVec3 push = given * branching.Separation(s, j) - branching.Energy(k) * branching.Separation(k, j);
            recoils.Add(s, -given);
            Recoil(recoils, j, gain, 1 / (branching.Energy(j) + gain) * push);
            return true;
        }

        protected virtual void Recoil(Recoils recoils, int parton, WideReal gain, WideVec3 turn) =>
            recoils.Add(parton, gain, turn);
    }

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

    private sealed class Tanh() : Partition(reach: 20)
    {
        public override double Share(double rapidity) => (1 + Math.Tanh(rapidity)) / 2;
    }
}
