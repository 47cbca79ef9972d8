using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// Undoes two branchings of jet recoil in every way, to find how often <see cref="SecondTrials{T}"/> proposes four given
/// partons. The unit is that of <see cref="FourPartonDensity"/>.
/// </summary>
/// <param name="first">The density of the first branching.</param>
/// <param name="pairsMayRise">Without the pairs that are harder than their gluon, this is what an ordered shower reaches.</param>
internal sealed class Histories(MatchedDensity first, bool pairsMayRise = true)
{
    /// <param name="partons">The event.</param>
    /// <param name="enough">The sum may stop once it is over this.</param>
    public double Density(in FourPartons partons, double enough = double.PositiveInfinity)
    {
        var left = Side.Of(partons.Quark, partons.First, partons.Second, partons.Antiquark);
        Side right = left.Mirrored;
        if (partons.HasPair)
        {
            return GluonSplits(left) + GluonSplits(right);
        }

        double sum = QuarkRecoils(left) + QuarkRecoils(right) + GluonRecoils(left) + GluonRecoils(right);
        return sum > enough
            ? sum
            : sum
                + JetRecoils(left, partons.Quark, partons.First, partons.Second, partons.Antiquark)
                + JetRecoils(right, partons.Antiquark, partons.Second, partons.First, partons.Quark);
    }

    /// <summary>Undoes the recoil of one end, e, against the spectator s. The third parton, r, has not moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Before Undo(
        (double E, double K, double S) energy,
        (double EK, double SK, double ES) inside,
        (double E, double K, double S) withR
    )
    {
        // With z = z_e and the spectator's factor b_s: dΦ₄ = dΦ₃ [dk] b_s/(1 − z).
        double dipole = inside.EK + inside.SK + inside.ES;
        double perKept = 1 / (inside.SK + inside.ES);
        double loss = inside.EK * perKept;
        double rest = inside.ES * perKept;
        return new(
            (inside.SK * perKept, inside.EK * rest / dipole),
            (energy.E + energy.K - loss * energy.S, (1 + loss) * energy.S),
            dipole,
            (withR.E + withR.K - loss * withR.S, (1 + loss) * withR.S),
            rest * (1 + loss)
        );
    }

    /// <summary>
    /// Whether k falls on the gluon's own leaf, if the gluon hangs on the leaf of r. That is so if its |ln tan θ/2| from the gluon
    /// is over the gluon's rapidity, ½ ln(y_gq/(y_gr y_qr)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOnGluonsLeaf(in Before b, double energyOfK)
    {
        double sine = b.Z.Spectator * b.Dipole;
        double cosine = 4 * energyOfK * b.Energy.End - sine;
        return double.MaxNative(sine, cosine) * b.WithR.End * b.WithR.Spectator
            > double.MinNative(sine, cosine) * b.Dipole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double QuarkRecoils(in Side side)
    {
        Before b = Undo((side.Q, side.K, side.G), (side.QK, side.KG, side.QG), (side.QR, side.KR, side.GR));
        return b.IsNear
            ? b.Density(SecondKernels.Gluon(fromGluon: false, b.Z.End))
                * (
                    First(b.Dipole, b.WithR.Spectator, b.WithR.End, b.Kt2)
                    + First(b.WithR.Spectator, b.Dipole, b.WithR.End, b.Kt2)
                )
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GluonRecoils(in Side side)
    {
        Before b = side.UndoGluon();
        if (!b.IsNear)
        {
            return 0;
        }

        double underR = IsOnGluonsLeaf(b, side.K) ? First(b.WithR.End, b.Dipole, b.WithR.Spectator, b.Kt2) : 0;
        return b.Density(SecondKernels.Gluon(fromGluon: true, b.Z.End))
            * (First(b.Dipole, b.WithR.End, b.WithR.Spectator, b.Kt2) + underR);
    }

    private double GluonSplits(in Side side)
    {
        Before b = side.UndoGluon();
        return b.Density(SecondKernels.Pair(b.Z.End))
            * (
                First(b.Dipole, b.WithR.End, b.WithR.Spectator, b.Kt2, pairsMayRise)
                + First(b.WithR.End, b.Dipole, b.WithR.Spectator, b.Kt2, pairsMayRise)
            );
    }

    /// <summary>
    /// The jet of g and r, of mass² s_gr, was opposite to q. Its boost and rotation have kept the gluon's share of E + |p|,
    /// and the gluon's momentum across the jet's axis.
    /// </summary>
    private double JetRecoils(in Side side, in PlainParton q, in PlainParton k, in PlainParton g, in PlainParton r)
    {
        double withJet = 1 - side.GR;
        double perKept = withJet / (2 * q.Energy);
        Vec3<Narrow> momentum = g.Energy * g.Direction + r.Energy * r.Direction;
        double size = momentum.Norm.ToDouble();
        Vec3<Narrow> axis = 1 / size * momentum;
        double perSum = 0.5 / (g.Energy + r.Energy + size);
        double share = g.Energy * (g.Direction + axis).Norm2.ToDouble() * perSum;
        double rest = r.Energy * (r.Direction + axis).Norm2.ToDouble() * perSum;

        // s_gk before the recoil, in light-cone components along the jet's old axis.
        double across = g.Energy * k.Energy * size * g.Direction.Cross(axis).Dot(k.Direction.Cross(axis)).ToDouble();
        double gk =
            0.5 * share * k.Energy * (k.Direction + q.Direction).Norm2.ToDouble()
            + (0.5 * side.GR * rest * side.QK - 2 * across) / q.Energy;
        double dipole = share * withJet;
        var b = new Before(
            (side.QK * perKept / dipole, gk / dipole),
            ((dipole + side.GR) / 2, withJet / 2),
            dipole,
            (side.GR, rest * withJet),
            perKept * (1 - side.QK / (2 * q.Energy))
        );
        return b.IsNear && b.Z is { End: < 1, Spectator: > 0 and < 1 } && !IsOnGluonsLeaf(b, k.Energy)
            ? b.Density(SecondKernels.Gluon(fromGluon: true, b.Z.End))
                * First(side.GR, dipole, b.WithR.Spectator, b.Kt2)
            : 0;
    }

    /// <summary>The density of a first branching whose recoil A took, times the chance that a second one of this k_t² may follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double First(double withA, double withB, double ends, double secondKt2, bool mayRise = false)
    {
        // k_t² = ab, and A is the near end if a > b. Rounding can make an invariant negative.
        double product = withA * withB * ends;
        double second = secondKt2 * Elementary.Square(withB + ends);
        if (withB < withA * ends || !(product > (mayRise ? 0 : second)))
        {
            return 0;
        }

        double density = first.WhereARecoils(new(withA, withB, ends, 1)) / (withA * withB);
        return mayRise ? density * SecondKernels.Rise(product / second) : density;
    }

    /// <summary>
    /// Energies and invariants, where the parton k came from the dipole of the Born parton q and the gluon g. The other Born
    /// parton is r.
    /// </summary>
    private readonly record struct Side(
        double Q,
        double K,
        double G,
        double R,
        double QK,
        double QG,
        double KG,
        double QR,
        double KR,
        double GR
    )
    {
        /// <summary>The other way round: g came from the dipole of r and k.</summary>
        public Side Mirrored => new(R, G, K, Q, GR, KR, KG, QR, QG, QK);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Side Of(in PlainParton q, in PlainParton k, in PlainParton g, in PlainParton r) =>
            new(
                q.Energy,
                k.Energy,
                g.Energy,
                r.Energy,
                q.InvariantWith(k),
                q.InvariantWith(g),
                k.InvariantWith(g),
                q.InvariantWith(r),
                k.InvariantWith(r),
                g.InvariantWith(r)
            );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Before UndoGluon() => Undo((G, K, Q), (KG, QK, QG), (GR, KR, QR));
    }

    /// <summary>The three partons before a second branching. Each pair of values is of the recoiling end and of the spectator.</summary>
    /// <param name="Z">What k took of each.</param>
    /// <param name="Energy">Their energies.</param>
    /// <param name="Dipole">Their invariant.</param>
    /// <param name="WithR">Their invariants with the third parton.</param>
    /// <param name="Jacobian">dΦ₃ [dk]/dΦ₄.</param>
    private readonly record struct Before(
        (double End, double Spectator) Z,
        (double End, double Spectator) Energy,
        double Dipole,
        (double End, double Spectator) WithR,
        double Jacobian
    )
    {
        public double Kt2 => Z.End * Z.Spectator * Dipole;

        /// <summary>Each end's z E is in proportion to e^±η̄.</summary>
        public bool IsNear => Z.End * Energy.End > Z.Spectator * Energy.Spectator;

        public double Density(double kernel) => kernel * Jacobian / Kt2;
    }
}
