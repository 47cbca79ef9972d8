using static JetRecoil.Tests.Parts;

namespace JetRecoil.Tests;

/// <summary>Showers that are right on paper, but lose their digits.</summary>
internal static class LossyShowers
{
    public static IReadOnlyList<ShowerModel> All { get; } =
    [
        GlobalFrom("cartesian", Cartesian),
        new MapBy("vetoes-tiny-angles", (b, recoils) => Cartesian(b, b.Emitted, b.NearEnd) > 0 && Global(b, recoils)),
        GlobalFrom("in-doubles", (b, i, j) => b.Invariant(i, j).ToDouble()),
        new JetsBy("jet-from-directions", JetFromDirections),
        new JetsBy("asks-for-doubles", AsksForDoubles),
        new MapBy("subtracts", Subtracts, beta: 0.5),
        new MapBy("local-0.0001", Local, 0.0001),
    ];

    private static WideReal Cartesian(Branching b, int i, int j) =>
        2 * b.Energy(i) * b.Energy(j) * (1 - b.Direction(i).Dot(b.Direction(j)));

    /// <summary>The global map, with its own invariants.</summary>
    private static MapBy GlobalFrom(string name, Func<Branching, int, int, WideReal> invariant) =>
        new(
            name,
            (b, recoils) =>
            {
                WideReal near = invariant(b, b.Emitted, b.FarEnd) / invariant(b, b.NearEnd, b.FarEnd);
                WideReal far = invariant(b, b.Emitted, b.NearEnd) / invariant(b, b.NearEnd, b.FarEnd);
                recoils.Add(b.NearEnd, -near * b.Energy(b.NearEnd));
                recoils.Add(b.FarEnd, -far * b.Energy(b.FarEnd));
                return near < 1 && far < 1 && Boost(recoils);
            },
            partition: Partition.Logistic
        );

    /// <summary>The paper's jet, unless whole directions show that the near end is alone inside the angle of k.</summary>
    private static void JetFromDirections(Branching b, RecoilingJet near, RecoilingJet far)
    {
        double Angle(int i) => (b.Direction(i) - b.Direction(b.NearEnd)).Norm;
        if (Enumerable.Range(0, b.Emitted).Any(i => i != b.NearEnd && Angle(i) < Angle(b.Emitted)))
        {
            near.AddLundLeaf(b.Leaf, b.Rapidity);
        }

        near.Add(b.NearEnd);
        far.Add(b.FarEnd);
    }

    /// <summary>Released plug-ins may ask for doubles, which hold at a large enough coupling.</summary>
    private static void AsksForDoubles(Branching b, RecoilingJet near, RecoilingJet far)
    {
        _ = b.Event.Energy(b.NearEnd);
        PaperJets(b, near, far);
    }

    /// <summary>PanLocal, with the far end's loss as the difference of two energies.</summary>
    private static bool Subtracts(Branching b, Recoils recoils)
    {
        (int j, int s, int k) = (b.SplittingEnd, b.OtherEnd, b.Emitted);
        WideReal y = b.Invariant(j, k) / (b.Invariant(j, s) - b.Invariant(s, k));
        WideReal gain = y * b.Energy(s) - b.Energy(k);
        WideVec3 push = y * b.Energy(s) * b.Separation(s, j) - b.Energy(k) * b.Separation(k, j);
        recoils.Add(s, (1 - y) * b.Energy(s) - b.Energy(s));
        recoils.Add(j, gain, 1 / (b.Energy(j) + gain) * push);
        return y > 0 && y < 1;
    }
}
