using static JetRecoil.Analysis.SeparatedCheck;
using static JetRecoil.Tests.Parts;

namespace JetRecoil.Tests;

/// <summary>Showers that are not NLL accurate, each with a check that it breaks.</summary>
internal static class WrongShowers
{
    public static IReadOnlyList<(ShowerModel Shower, SeparatedCheck Check)> All { get; } =
    [
        // The jet.
        (AloneIf("alone-if-hard", b => b.Energy(b.NearEnd) > 0.01 * b.Energy(b.Leaf)), Recoil),
        (AloneIf("alone-in-one-hemisphere", b => Side(b, b.NearEnd) == 1), Recoil),
        (AloneIf("alone-if-far-end-is-a-gluon", b => IsGluon(b, b.FarEnd)), Recoil),
        (AloneIf("alone-once-in-a-hundred", b => b.Rapidity % 1 < 0.01), Recoil),
        (Jets("leaf-owner-alone", (b, near) => near.Add(b.Leaf)), Recoil),
        (Jets("whole-leaf", (b, near) => near.AddLundLeaf(b.Leaf, 0)), SeparatedCheck.Ordering),
        (Jets("jet-too-narrow", (b, near) => AddBoth(b, near, 1.1 * b.Rapidity)), Recoil),
        (new JetsBy("cone-about-the-near-end", Cone), Rate),
        (new JetsBy("far-end-shares-evenly", PaperJets) { Share = _ => 0.5 }, Recoil),
        (new JetsBy("far-end-takes-a-thousandth", PaperJets) { Share = _ => 0.001 }, Recoil),
        // Late emissions, deep leaves, and what follows g → qq̄.
        (AloneIf("alone-after-five", b => b.Event.Count > 5), Recoil),
        (AloneIf("alone-after-forty", b => b.Event.Count > 40), Recoil),
        (AloneIf("alone-at-low-scales", b => LnKt(b) < -3e5), Recoil),
        (AloneIf("alone-on-secondary-leaves", b => b.Leaf > 1), Recoil),
        (AloneIf("alone-on-deep-leaves", b => Depth(b, b.Leaf) > 3), Recoil),
        (AloneIf("alone-if-a-new-quark", b => b.NearEnd > 1 && !IsGluon(b, b.NearEnd)), Recoil),
        // The map.
        (new MapBy("local-in-kt", Local), Recoil),
        (GlobalBut("local-for-quark-ends", b => !IsGluon(b, b.FarEnd) && b.NearEnd > 1, LocalAtNearEnd), Recoil),
        (
            GlobalBut("far-end-loses-a-tenth", b => b.FarEnd > 1, (b, r) => Take(b, r, far: 0.1 * b.Energy(b.FarEnd))),
            Recoil
        ),
        (
            GlobalBut(
                "gluon-is-softened",
                b => b.Event.Count > 3,
                (b, r) => MoveK(b, r, -0.5 * b.Energy(b.Emitted), default)
            ),
            Placement
        ),
        (
            GlobalBut(
                "gluon-is-narrowed",
                b => b.Leaf > 1,
                (b, r) => MoveK(b, r, 0, Widen(b, b.Emitted, b.NearEnd, 0.9))
            ),
            Placement
        ),
        // The partition.
        (new MapBy("dipole-frame-0.05", Local, 0.05, Partition.PolynomialInDipoleFrame), Recoil),
        (new MapBy("dipole-frame-0.9", Local, 0.9, Partition.PolynomialInDipoleFrame), Recoil),
        (new JetsBy("splitting-end-alone", SplittingEndAlone, 0.5, Partition.PolynomialInDipoleFrame), Recoil),
        // Vetoes.
        (Vetoing("no-hardest-gluons", b => Z(b) > 0.95), Rate),
        (Vetoing("no-wide-angles", b => b.EtaBar < 0.5), Rate),
        (Vetoing("angular-ordering", b => b.NearEnd > 1 && b.Leaf != b.NearEnd), SeparatedCheck.Ordering),
        (
            Vetoing("energy-ordering", b => b.Emitted > 2 && b.Energy(b.Emitted) > b.Energy(b.Emitted - 1)),
            SeparatedCheck.Ordering
        ),
        (Vetoing("one-side-of-a-gluon", b => b.Leaf > 1 && b.FarEnd < 2 && b.FarEnd != Side(b, b.Leaf)), Rate),
        (Vetoing("no-tertiary-leaves", b => Depth(b, b.Leaf) > 1), SeparatedCheck.Ordering),
        // Each channel.
        (Vetoing("no-pairs", b => b.MakesPair), SeparatedCheck.Ordering),
        (Vetoing("no-uneven-pairs", b => b.MakesPair && Z(b) < 0.1), Rate),
        (GlobalBut("pair-from-nothing", b => b.MakesPair, (_, r) => Boost(r)), Conservation),
        (
            GlobalBut(
                "gluon-keeps-half",
                b => !b.MakesPair && IsGluon(b, b.NearEnd),
                (b, r) => Take(b, r, near: 0.5 * Given(b).Near)
            ),
            Conservation
        ),
        (
            GlobalBut("new-quark-keeps-all", b => b.NearEnd > 1 && !IsGluon(b, b.NearEnd), (_, r) => Boost(r)),
            Conservation
        ),
        (
            GlobalBut(
                "pair-angle-is-squeezed",
                b => b.MakesPair,
                (b, r) => MoveK(b, r, 0, Widen(b, b.Emitted, b.NearEnd, Math.Exp(-0.5 * (b.Rapidity % 4))))
            ),
            Rate
        ),
        // Azimuths.
        (new MapBy("swings-a-gluon-of-like-kt", SwingOnSecondaryLeaf), Recoil),
        (GlobalBut("twists-the-last-gluon", b => b.Emitted > 3, TwistLast), Recoil),
        (
            GlobalBut(
                "hard-gluons-bunch",
                b => Z(b) > 0.1 && b.Rapidity > 30,
                (b, r) => MoveK(b, r, 0, Swing(b, b.Emitted, b.NearEnd, 0.3 * SineOfAzimuth(b)))
            ),
            Rate
        ),
        (
            GlobalBut(
                "pairs-are-folded",
                b => b.MakesPair && SineOfAzimuth(b) < 0,
                (b, r) => MoveK(b, r, 0, Swing(b, b.Emitted, b.NearEnd, Math.PI))
            ),
            Rate
        ),
        (Vetoing("half-the-azimuths", b => b.Leaf > 1 && SineOfAzimuth(b) > 0), SeparatedCheck.Ordering),
    ];

    private static JetsBy Jets(string name, Action<Branching, RecoilingJet> fill) => new(name, (b, near, far) =>
        {
            fill(b, near);
            far.Add(b.FarEnd);
            near.Add(near.Members is [int only] && only == b.FarEnd ? b.NearEnd : near.Members[0]);
        });

    private static JetsBy AloneIf(string name, Func<Branching, bool> alone) => Jets(name, (b, near) =>
        {
            if (!alone(b))
            {
                near.AddLundLeaf(b.Leaf, b.Rapidity);
            }

            near.Add(b.NearEnd);
        });

    private static void AddBoth(Branching b, RecoilingJet near, double rapidity)
    {
        near.AddLundLeaf(b.Leaf, rapidity);
        near.Add(b.NearEnd);
    }

    /// <summary>At a wide angle the cone can catch a hard parton beside a soft far end, which is then too weak a spectator.</summary>
    private static void Cone(Branching b, RecoilingJet near, RecoilingJet far)
    {
        WideReal radius2 = b.Separation(b.Emitted, b.NearEnd).Norm2;
        Enumerable
            .Range(0, b.Emitted)
            .Where(i => b.Separation(i, b.NearEnd).Norm2 < radius2)
            .ToList()
            .ForEach(near.Add);
        far.Add(b.FarEnd);
    }

    private static void SplittingEndAlone(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.Add(b.SplittingEnd);
        far.Add(b.OtherEnd);
    }

    private static MapBy GlobalBut(string name, Func<Branching, bool> when, Func<Branching, Recoils, bool> instead) =>
        new(name, (b, recoils) => when(b) ? instead(b, recoils) : Global(b, recoils), partition: Partition.Logistic);

    private static MapBy Vetoing(string name, Func<Branching, bool> when) => GlobalBut(name, when, (_, _) => false);

    private static bool LocalAtNearEnd(Branching b, Recoils recoils) =>
        b.SplittingEnd == b.NearEnd ? Local(b, recoils) : Global(b, recoils);

    private static bool Take(Branching b, Recoils recoils, WideReal? near = null, WideReal? far = null)
    {
        recoils.Add(b.NearEnd, -(near ?? Given(b).Near));
        recoils.Add(b.FarEnd, -(far ?? Given(b).Far));
        return Boost(recoils);
    }

    private static bool MoveK(Branching b, Recoils recoils, WideReal gain, WideVec3 turn)
    {
        recoils.Add(b.Emitted, gain, turn);
        return Take(b, recoils, near: Given(b).Near * (1 + gain / b.Energy(b.Emitted)));
    }

    private static double SineOfAzimuth(Branching b)
    {
        WideVec3 offset = b.Separation(b.Emitted, b.NearEnd);
        return (offset.Dot(new Vec3(0, 1, 0)) / WideReal.Sqrt(offset.Norm2)).ToDouble();
    }

    private static bool TwistLast(Branching b, Recoils recoils)
    {
        int last = b.Emitted - 1;
        if (last != b.NearEnd && last != b.FarEnd)
        {
            recoils.Add(last, 0, Swing(b, last, Parent(b, last), 0.01));
        }

        return Global(b, recoils);
    }

    /// <summary>An earlier gluon of the same secondary leaf is put into the new one's azimuth.</summary>
    private static bool SwingOnSecondaryLeaf(Branching b, Recoils recoils)
    {
        bool IsAlike(int i) =>
            i > b.Leaf
            && IsGluon(b, i)
            && Parent(b, i) == b.Leaf
            && Math.Abs(WideReal.Log(b.Energy(i) * WideReal.Sqrt(b.Separation(i, b.Leaf).Norm2) / b.Kt)) < 2;
        (WideReal near, WideReal far) = Given(b);
        int swung = b.Leaf > 1 && b.Rapidity > 30 ? Emitted(b).FirstOrDefault(IsAlike) : 0;
        foreach (int i in ((int[])[b.NearEnd, b.FarEnd, swung > 0 ? swung : b.NearEnd]).Distinct())
        {
            (WideVec3 from, WideVec3 to) = (b.Separation(i, b.Leaf), b.Separation(b.Emitted, b.Leaf));
            WideReal perLengths = 1 / WideReal.Sqrt(from.Norm2 * to.Norm2);
            double angle = Math.Atan2(
                (from.Cross(to).Dot(b.Direction(b.Leaf)) * perLengths).ToDouble(),
                (from.Dot(to) * perLengths).ToDouble()
            );
            recoils.Add(
                i,
                i == b.NearEnd ? -near
                    : i == b.FarEnd ? -far
                    : 0,
                i == swung && swung > 0 ? Swing(b, i, b.Leaf, angle) : default
            );
        }

        return Boost(recoils);
    }
}
