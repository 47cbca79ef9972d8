using static JetRecoil.Tests.Parts;

namespace JetRecoil.Tests;

/// <summary>Showers that are NLL accurate, but written in odd ways.</summary>
internal static class RightShowers
{
    public static IReadOnlyList<ShowerModel> All { get; } =
    [
        // The gentlest and the steepest orderings, where a sound recoil falls off most slowly.
        new MapBy("local-0.02", Local, 0.02),
        new MapBy("local-0.002", Local, 0.002),
        new MapBy("local-0.9", Local, 0.9),
        // Jets that are filled in another order, differ from the paper's by a few units of rapidity, or share the recoil.
        new JetsBy("near-end-first", NearEndFirst),
        new JetsBy("wider-jet", (b, near, far) => Shifted(b, near, far, -3)),
        new JetsBy("narrower-jet", (b, near, far) => Shifted(b, near, far, 3)),
        new JetsBy("paper-jet-0.5", PaperJets, 0.5, Partition.Logistic) { Share = b => Math.Exp(-0.6 * b.EtaBar) / 2 },
        // The global map does not care which end splits.
        new GlobalShower("global-in-dipole-frame", 0.3, Partition.PolynomialInDipoleFrame),
        new GlobalShower("global-sharp", 0, new PartitionBy(0.5, y => (1 + Math.Sign(y)) / 2.0)),
        new GlobalShower(
            "global-wavy",
            0,
            new PartitionBy(30, y => Math.Abs(y) < 29 ? (1 + Math.Sin(y)) / 2 : (1 + Math.Sign(y)) / 2.0)
        ),
        // Mixtures of right maps, and changes that are powers of k_t or matter only beyond NLL.
        new MapBy("global-but-local-pairs", (b, r) => b.MakesPair ? Local(b, r) : Global(b, r)),
        new MapBy("either-map", (b, r) => b.Event.Count % 2 == 0 ? Global(b, r) : Local(b, r), 0.5),
        new MapBy("far-end-gives-nothing", FarEndGivesNothing),
        new MapBy("no-hard-wide-emissions", (b, r) => LnKt(b) < -3 && Global(b, r)),
        new MapBy("hard-angles-are-wider", HardAnglesWider),
    ];

    private static void NearEndFirst(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.Add(b.NearEnd);
        PaperJets(b, near, far);
    }

    private static void Shifted(Branching b, RecoilingJet near, RecoilingJet far, double shift)
    {
        near.AddLundLeaf(b.Leaf, Math.Max(b.Rapidity + shift, 0));
        near.Add(b.NearEnd);
        far.Add(b.FarEnd);
    }

    private static bool FarEndGivesNothing(Branching b, Recoils recoils)
    {
        recoils.Add(b.NearEnd, -Given(b).Near);
        return Boost(recoils);
    }

    /// <summary>By 1/√(1 − z), as if k_t had another definition.</summary>
    private static bool HardAnglesWider(Branching b, Recoils recoils)
    {
        if (Z(b) > 1e-12 && b.EtaBar > 10)
        {
            recoils.Add(b.Emitted, 0, Widen(b, b.Emitted, b.NearEnd, 1 / Math.Sqrt(1 - Z(b))));
        }

        return Global(b, recoils);
    }
}
