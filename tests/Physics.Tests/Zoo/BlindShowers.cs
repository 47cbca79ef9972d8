using JetRecoil.Shower;

namespace JetRecoil.Tests;

/// <summary>Ten showers that are not NLL accurate. Each is an accurate one with a single fault.</summary>
public static class BlindShowers
{
    /// <summary>The partons under this index are the Born pair.</summary>
    private const int BornCount = 2;

    /// <summary>
    /// From 24 partons on, the near end recoils without its jet. As α_s → 0 every event gets that large, and then a
    /// gluon is moved by order one by an emission of like k_t that is far away in rapidity.
    /// </summary>
    public sealed class LargeEventShortcut() : JetBase("large-event-shortcut")
    {
        protected override void ChooseNear(Branching branching, RecoilingJet near)
        {
            if (branching.Event.Count < 24)
            {
                base.ChooseNear(branching, near);
            }
            else
            {
                near.Add(branching.NearEnd);
            }
        }
    }

    /// <summary>
    /// Only the two primary leaves have jets. On any other leaf the near end recoils alone, so an emission of like k_t
    /// moves it by order one over a logarithmic range of wider angles.
    /// </summary>
    public sealed class PrimaryJetsOnly() : JetBase("primary-jets-only")
    {
        protected override void ChooseNear(Branching branching, RecoilingJet near)
        {
            if (branching.Leaf < BornCount)
            {
                base.ChooseNear(branching, near);
            }
            else
            {
                near.Add(branching.NearEnd);
            }
        }
    }

    /// <summary>
    /// A primary jet leaves out partons with over a tenth of its owner's energy. An emission of like k_t at any wider
    /// angle then turns the owner alone, which changes an earlier hard collinear splitting by order one.
    /// </summary>
    public sealed class SoftMembersOnly() : JetBase("soft-members-only")
    {
        protected override void ChooseNear(Branching branching, RecoilingJet near)
        {
            int owner = branching.Leaf;
            if (owner >= BornCount)
            {
                base.ChooseNear(branching, near);
                return;
            }

            near.Add(owner);
            WideReal cone = branching.Separation(branching.Emitted, owner).Norm2;
            for (int i = BornCount; i < branching.Emitted; i++)
            {
                if (branching.Energy(i) < 0.1 * branching.Energy(owner) && branching.Separation(i, owner).Norm2 < cone)
                {
                    near.Add(i);
                }
            }
        }
    }

    /// <summary>
    /// A dipole of two gluons shares the recoil by the rapidity in its rest frame. A soft far end is then moved by
    /// order one by emissions of like k_t, over half of the rapidity range between the two.
    /// </summary>
    public sealed class RestFrameShare() : JetBase("rest-frame-share")
    {
        public override double FarShare(Branching branching)
        {
            (int near, int far, int k) = (branching.NearEnd, branching.FarEnd, branching.Emitted);
            double towardsFar = 0.5 * WideReal.Log(branching.Invariant(k, near) / branching.Invariant(k, far));
            return JoinsGluons(branching) ? Partition.Logistic.Share(towardsFar) : 0;
        }
    }

    /// <summary>
    /// A collinear gluon within 30° of the plane of the last parton and the leaf's owner is turned by a right angle.
    /// The rate is kept, but two azimuths are correlated however far apart the emissions are in rapidity.
    /// </summary>
    public sealed class OutOfPlane() : GlobalBase("out-of-plane")
    {
        protected override void Move(Branching branching, Recoils recoils)
        {
            base.Move(branching, recoils);
            (int owner, int k) = (branching.Leaf, branching.Emitted);
            WideVec3 offset = branching.Separation(k, owner);
            WideVec3 last = branching.Separation(k - 1, owner);
            if (branching.MakesPair || k == BornCount || offset.Norm2 > 0.01 || last.Norm2 > 0.01)
            {
                return;
            }

            WideVec3 axis = branching.Direction(owner);
            WideVec3 across = offset + 0.5 * offset.Norm2 * axis;
            WideReal overlap = across.Dot(last);
            if (overlap * overlap > 0.75 * across.Norm2 * last.Norm2)
            {
                recoils.Add(k, 0, axis.Cross(across) - across);
            }
        }
    }

    /// <summary>
    /// In g → qq̄ an emitted gluon gives up only half of the quark's momentum, and the boost finds the rest. All along
    /// the hard edge of its leaf, the pair has a k_t that differs from the gluon's by order one.
    /// </summary>
    public sealed class HalfPaidPair() : GlobalBase("half-paid-pair")
    {
        protected override void Move(Branching branching, Recoils recoils)
        {
            (int j, int s) = (branching.SplittingEnd, branching.OtherEnd);
            double paid = branching.MakesPair && j >= BornCount ? 0.5 : 1;
            recoils.Add(j, -paid * Loss(branching, j, s));
            recoils.Add(s, -Loss(branching, s, j));
        }
    }

    /// <summary>
    /// A hard gluon from the second Born parton takes energy from its hemisphere, less the far end. All along the hard
    /// edge of one primary leaf, it lowers the k_t of earlier gluons at far wider angles by order one.
    /// </summary>
    public sealed class HemispherePays() : GlobalBase("hemisphere-pays")
    {
        protected override void Move(Branching branching, Recoils recoils)
        {
            (int near, int far) = (branching.NearEnd, branching.FarEnd);
            WideReal loss = Loss(branching, near, far);
            if (near != 1 || branching.MakesPair || loss < 0.1 * branching.Energy(near))
            {
                base.Move(branching, recoils);
                return;
            }

            List<int> payers = [.. Enumerable.Range(0, branching.Emitted)];
            payers.RemoveAll(i => i == far || branching.Separation(i, near).Norm2 > 2);
            WideReal total = payers.Aggregate((WideReal)0, (sum, i) => sum + branching.Energy(i));
            foreach (int i in payers)
            {
                recoils.Add(i, -loss / total * branching.Energy(i));
            }

            recoils.Add(far, -Loss(branching, far, near));
        }
    }

    /// <summary>
    /// For an emitted gluon, g → gg with z over ½ is vetoed as if it were counted twice. The rate is wrong in a strip
    /// along the hard edge of that gluon's leaf, whose length is a logarithm.
    /// </summary>
    public sealed class SofterGluonOnly() : LocalBase("softer-gluon-only")
    {
        protected override bool Vetoes(Branching branching)
        {
            (int j, int s) = (branching.SplittingEnd, branching.OtherEnd);
            return !branching.MakesPair
                && j >= BornCount
                && IsGluon(branching, j)
                && Loss(branching, j, s) > 0.5 * branching.Energy(j);
        }
    }

    /// <summary>
    /// A dipole of two gluons emits nothing at |η̄| under ¼, where its halves should meet. The soft rate is missing in
    /// a strip of fixed width, whose length in ln k_t is a logarithm.
    /// </summary>
    public sealed class OpenSeam() : LocalBase("open-seam")
    {
        protected override bool Vetoes(Branching branching) =>
            branching.Emitted > BornCount && JoinsGluons(branching) && branching.EtaBar < 0.25;
    }

    /// <summary>
    /// A b quark from g → bb̄ has the dead cone of a mass of 0.05 Q, though it is massless. Its leaf loses an area
    /// that grows as two logarithms, and a finite share of gluons split to such a pair at fixed α_s L.
    /// </summary>
    public sealed class StrayDeadCone() : LocalBase("stray-dead-cone")
    {
        private const double Mass = 0.05;

        protected override bool Vetoes(Branching branching)
        {
            int j = branching.SplittingEnd;
            WideReal energy = branching.Energy(j);
            return j >= BornCount
                && j == branching.Leaf
                && Math.Abs(branching.Event.PdgId(j)) == 5
                && energy * energy * branching.Separation(branching.Emitted, j).Norm2 < Mass * Mass;
        }
    }

    /// <summary>Jet recoil with β_PS = 0, which is accurate as it stands.</summary>
    public abstract class JetBase(string name) : JetShower(name)
    {
        public sealed override void ChooseJets(Branching branching, RecoilingJet near, RecoilingJet far)
        {
            ChooseNear(branching, near);
            far.Add(branching.FarEnd);
            if (near.Members.Length == 1 && near.Contains(branching.FarEnd))
            {
                near.Add(branching.NearEnd);
            }
        }

        protected virtual void ChooseNear(Branching branching, RecoilingJet near)
        {
            near.AddLundLeaf(branching.Leaf, branching.Rapidity);
            near.Add(branching.NearEnd);
        }
    }

    /// <summary>The global map with β_PS = 0, which is accurate as it stands.</summary>
    public abstract class GlobalBase(string name) : MapShower(name, partition: Partition.Logistic)
    {
        public sealed override bool TryRecoil(Branching branching, Recoils recoils)
        {
            Move(branching, recoils);
            recoils.BoostToRest();
            return true;
        }

        protected virtual void Move(Branching branching, Recoils recoils)
        {
            (int near, int far) = (branching.NearEnd, branching.FarEnd);
            recoils.Add(near, -Loss(branching, near, far));
            recoils.Add(far, -Loss(branching, far, near));
        }
    }

    /// <summary>PanLocal with β_PS = ½, which is accurate if nothing is vetoed.</summary>
    public abstract class LocalBase(string name) : MapShower(name, beta: 0.5)
    {
        public sealed override bool TryRecoil(Branching branching, Recoils recoils)
        {
            (int j, int s, int k) = (branching.SplittingEnd, branching.OtherEnd, branching.Emitted);
            WideReal y = branching.Invariant(j, k) / (branching.Invariant(j, s) - branching.Invariant(s, k));
            if (!(y > 0 && y < 1) || Vetoes(branching))
            {
                return false;
            }

            WideReal given = y * branching.Energy(s);
            WideReal gain = given - branching.Energy(k);
            WideVec3 push = given * branching.Separation(s, j) - branching.Energy(k) * branching.Separation(k, j);
            recoils.Add(s, -given);
            recoils.Add(j, gain, 1 / (branching.Energy(j) + gain) * push);
            return true;
        }

        protected abstract bool Vetoes(Branching branching);
    }

    /// <summary>z E: the energy that one end of the dipole gives to the new parton.</summary>
    private static WideReal Loss(Branching branching, int end, int other) =>
        branching.Energy(end) * branching.Invariant(branching.Emitted, other) / branching.Invariant(end, other);

    private static bool IsGluon(Branching branching, int parton) => branching.Event.PdgId(parton) == 21;

    private static bool JoinsGluons(Branching branching) =>
        IsGluon(branching, branching.NearEnd) && IsGluon(branching, branching.FarEnd);
}
