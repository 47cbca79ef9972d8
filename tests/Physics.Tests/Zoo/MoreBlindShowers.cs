using static JetRecoil.Tests.Parts;

namespace JetRecoil.Tests;

/// <summary>Showers by a second model that had not seen the test. They are model-labelled, from physics and not from runs.</summary>
internal static class MoreBlindShowers
{
    public static IReadOnlyList<ShowerModel> Wrong { get; } =
    [
        // A jet of three or more takes its newest inner member as the spectator. That cannot balance a wider emission,
        // so a logarithmic area is vetoed, and along its edge the spectator is drained.
        new JetsBy("spectator-inside-jet", SpectatorInsideJet),
        // Two gluon ends are "identical", so they halve the recoil. The far one is kicked by any emission of like k_t,
        // however distant. With a quark pair it takes three emissions.
        new JetsBy("gluon-ends-halve-recoil", PaperJets)
        {
            Share = b => IsGluon(b, b.NearEnd) && IsGluon(b, b.FarEnd) ? 0.5 : 0,
        },
        // The jets are right, but the recoil goes to the splitting end's, which is picked in the dipole's frame.
        // A soft gluon then recoils against emissions of like k_t that are far more collinear than it is.
        new JetsBy("recoil-follows-dipole-frame", PaperJets, partition: Partition.PolynomialInDipoleFrame)
        {
            Share = b => b.SplittingEnd == b.FarEnd ? 1 : 0,
        },
        // The search for the jet gives up on the leaf of a secondary or deeper parton, and the near end recoils alone.
        // It takes four emissions: the fourth moves the third.
        new JetsBy("deep-leaf-loses-jet", DeepLeafLosesJet),
        // The first emission may not take over 3/4 of its parent. That strip is missing from the Sudakov factor of
        // every event shape, which is then off by exp(c α_s L).
        new MapBy("first-emission-z-cut", (b, r) => !(b.Emitted == 2 && TakesOver(b, 0.75)) && Global(b, r)),
        // g → qq̄ of an emitted gluon is cut at z = 1/2, against a double counting that is not there.
        // That loses 5/16 of the pairs, a single logarithm on every gluon's leaf.
        new MapBy(
            "pair-cut-at-half",
            (b, r) => !(b.MakesPair && b.SplittingEnd >= 2 && TakesOver(b, 0.5)) && Local(b, r),
            beta: 0.5
        ),
        // The anti-b, and no other flavour, keeps a dead cone of e^−5 of its dipole's angle, though it is massless.
        // Nearly all of its leaf is empty. It needs a g → bb̄ first.
        new MapBy(
            "anti-bottom-dead-cone",
            (b, r) => !(b.Emitted > 2 && b.Event.PdgId(b.NearEnd) == -5 && b.EtaBar > 5) && Local(b, r),
            beta: 0.5
        ),
        // A spin correlation is applied to soft gluons too: k is turned towards the plane of the previous emission.
        // Rates in k_t and η are right, but distant emissions have a cos 2Δφ correlation that QCD lacks.
        new MapBy("soft-spin-correlation", SoftSpinCorrelation),
        // The energy of an emission off a Born parton is taken from its whole hemisphere, in proportion.
        // Each hard collinear emission then scales the k_t of all earlier, wider gluons by 1 − z.
        new MapBy("whole-hemisphere-pays", HemispherePays),
        // After the first emission, a z that would underflow a double counts as 0 and is vetoed.
        // No physical coupling shows it, but in the limit most of the soft Lund plane is lost.
        new MapBy("soft-z-underflows", (b, r) => (b.Emitted == 2 || TakesOver(b, 1e-300)) && Local(b, r), beta: 0.5),
        // Between two emitted partons in opposite hemispheres, neither end claims |η̄| < 1/2. From the third emission
        // on, a wide-angle strip is empty at all k_t: a single logarithm.
        new MapBy("central-gap-between-gluons", (b, r) => !InCentralGap(b) && Global(b, r)),
        // Gluon-pair Born event only. Angular ordering is imposed across dipoles: a primary is vetoed if the previous
        // one, not an end of its dipole, is much narrower and of like k_t. In QCD the two are independent.
        new MapBy("born-gluons-cross-ordering", (b, r) => !BreaksCrossOrdering(b) && Global(b, r)),
        // From the sixth emission on, an emitted far end is also scaled by the near end's 1 − z.
        // A hard collinear emission then takes a share of the k_t of a distant gluon.
        new MapBy("late-far-end-pays-twice", LateFarEndPaysTwice),
        // Emitted partons in the other hemisphere that are not ends each get a sideways kick of k_t. Their own k_t and
        // η stay, but an emission of like k_t turns their azimuths by O(1).
        new MapBy("bystanders-twist", BystandersTwist),
    ];

    public static IReadOnlyList<ShowerModel> Right { get; } =
    [
        // The partition only picks the kernel here. Where the two frames disagree, both z are tiny, and the kernels
        // differ by powers.
        new GlobalShower("global-dipole-frame-kernels", partition: Partition.PolynomialInDipoleFrame),
        // The veto covers an O(1) area at the top of the plane, which is a correction of order α_s with no logarithm.
        new MapBy("no-hard-wide-first", (b, r) => !(b.Emitted == 2 && b.Kt > 0.2 && b.EtaBar < 1) && Global(b, r)),
        // The opposite Born parton is always the spectator. It is hard and far away, so it gives a power-suppressed
        // share, and the paper's jet still takes the transverse recoil.
        new JetsBy("born-spectator", BornSpectator),
        // The ends share a band of |η̄| < 2.5. With β = 1/2, an emission there is far softer than an end that is far
        // from it, so either end may recoil.
        new MapBy(
            "panlocal-wide-sine-partition",
            Local,
            beta: 0.5,
            new PartitionBy(2.5, x => 0.5 + 0.5 * Math.Sin(0.5 * Math.PI * Math.Clamp(x / 2.5, -1, 1)))
        ),
        // Every emitted bystander loses 0.3 k_t/Q of its energy at each branching: a pure power correction.
        new MapBy("everyone-pays-a-power", EveryonePaysAPower),
        // The jet reaches 1.5 units of rapidity too wide. The extra partons move with it, and noticeably only if they
        // are within O(1) of k on the Lund plane.
        new JetsBy("generous-jet", GenerousJet),
    ];

    private static bool TakesOver(Branching b, double z) => Given(b).Near > z * b.Energy(b.NearEnd);

    private static bool IsEnd(Branching b, int parton) => parton == b.NearEnd || parton == b.FarEnd;

    private static WideReal KtFrom(Branching b, int parton, int axis) =>
        b.Energy(parton) * WideReal.Sqrt(b.Separation(parton, axis).Norm2);

    private static void SpectatorInsideJet(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.AddLundLeaf(b.Leaf, b.Rapidity);
        near.Add(b.NearEnd);
        int newest = -1;
        foreach (int member in near.Members)
        {
            if (member != b.Leaf && !IsEnd(b, member))
            {
                newest = Math.Max(newest, member);
            }
        }

        far.Add(near.Members.Length >= 3 && newest >= 2 ? newest : b.FarEnd);
    }

    private static void DeepLeafLosesJet(Branching b, RecoilingJet near, RecoilingJet far)
    {
        if (b.Leaf < 2 || Parent(b, b.Leaf) < 2)
        {
            near.AddLundLeaf(b.Leaf, b.Rapidity);
        }

        near.Add(b.NearEnd);
        far.Add(b.FarEnd);
    }

    private static bool SoftSpinCorrelation(Branching b, Recoils recoils)
    {
        int previous = b.Emitted - 1;
        if (!b.MakesPair && previous >= 2 && previous != b.Leaf && b.EtaBar > 2)
        {
            // Each is measured from the nearer pole of the axis, so that its azimuth keeps its digits.
            int pole = b.Leaf < 2 ? Side(b, previous) : b.Leaf;
            WideVec3 axis = b.Direction(b.Leaf);
            WideVec3 u = axis.Cross(b.Separation(b.Emitted, b.Leaf));
            WideVec3 w = axis.Cross(b.Separation(previous, pole));
            WideReal sineCosine = axis.Dot(u.Cross(w)) * u.Dot(w) / (u.Norm2 * w.Norm2);
            if (sineCosine * sineCosine > 1e-10)
            {
                recoils.Add(b.Emitted, 0, Swing(b, b.Emitted, b.Leaf, 0.6 * sineCosine.ToDouble()));
            }
        }

        return Global(b, recoils);
    }

    private static bool HemispherePays(Branching b, Recoils recoils)
    {
        if (b.NearEnd >= 2 || !TakesOver(b, 1e-12))
        {
            return Global(b, recoils);
        }

        (WideReal near, WideReal far) = Given(b);
        int[] payers = [b.NearEnd, .. Emitted(b).Where(i => Side(b, i) == b.NearEnd)];
        WideReal share = near / payers.Aggregate((WideReal)0, (sum, i) => sum + b.Energy(i));
        foreach (int payer in payers.Where(i => i != b.FarEnd))
        {
            recoils.Add(payer, -share * b.Energy(payer));
        }

        recoils.Add(b.FarEnd, payers.Contains(b.FarEnd) ? -(far + share * (b.Energy(b.FarEnd) - far)) : -far);
        return Boost(recoils);
    }

    private static bool InCentralGap(Branching b) =>
        b.NearEnd >= 2 && b.FarEnd >= 2 && Side(b, b.NearEnd) != Side(b, b.FarEnd) && b.EtaBar < 0.5;

    private static bool BreaksCrossOrdering(Branching b)
    {
        int previous = b.Emitted - 1;
        return IsGluon(b, 0)
            && IsGluon(b, 1)
            && b.Leaf < 2
            && previous >= 2
            && !IsEnd(b, previous)
            && b.Separation(previous, b.Leaf).Norm2 < 0.01 * b.Separation(b.Emitted, b.Leaf).Norm2
            && KtFrom(b, previous, b.Leaf) < 3 * b.Kt;
    }

    private static bool LateFarEndPaysTwice(Branching b, Recoils recoils)
    {
        if (b.Emitted < 7 || b.FarEnd < 2)
        {
            return Global(b, recoils);
        }

        (WideReal near, WideReal far) = Given(b);
        recoils.Add(b.NearEnd, -near);
        recoils.Add(b.FarEnd, -(far + near / b.Energy(b.NearEnd) * (b.Energy(b.FarEnd) - far)));
        return Boost(recoils);
    }

    private static bool BystandersTwist(Branching b, Recoils recoils)
    {
        int other = 1 - Side(b, b.Emitted);
        WideReal kt = b.Kt;
        foreach (int i in Emitted(b).Where(i => !IsEnd(b, i) && Side(b, i) == other))
        {
            WideReal angle = kt / KtFrom(b, i, other);
            if (angle > 1e-6)
            {
                recoils.Add(i, 0, Swing(b, i, other, angle < 1 ? angle.ToDouble() : 1));
            }
        }

        return Global(b, recoils);
    }

    private static void BornSpectator(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.AddLundLeaf(b.Leaf, b.Rapidity);
        near.Add(b.NearEnd);
        far.Add(1 - (b.Leaf < 2 ? b.Leaf : Side(b, b.Leaf)));
    }

    private static bool EveryonePaysAPower(Branching b, Recoils recoils)
    {
        WideReal share = 0.3 * b.Kt;
        if (share > 1e-17)
        {
            foreach (int i in Emitted(b).Where(i => !IsEnd(b, i)))
            {
                recoils.Add(i, -share * b.Energy(i));
            }
        }

        return Global(b, recoils);
    }

    private static void GenerousJet(Branching b, RecoilingJet near, RecoilingJet far)
    {
        near.AddLundLeaf(b.Leaf, b.Rapidity - 1.5);
        near.Add(b.NearEnd);
        far.Add(b.FarEnd);
    }
}
