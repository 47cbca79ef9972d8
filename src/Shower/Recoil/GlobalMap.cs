using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The PanGlobal map of 2020. The dipole's ends give up their longitudinal shares, which leaves the event with the energy
/// 1 + ε, the momentum P and the mass M. It is then boosted to its rest frame, and divided by M.
/// </summary>
internal sealed class GlobalMap<T>(Momenta<T> momenta, ColourChain chain) : IRecoilMap<T>
    where T : struct, IReal<T>
{
    /// <summary>Under this P², the boost changes no energy or angle by more than rounding. Near the limit it always is.</summary>
    private const double NoBoost = 1e-34;

    private (Vec3<Narrow> Before, Vec3<Narrow> After)[] directions = new (Vec3<Narrow>, Vec3<Narrow>)[64];

    /// <summary>A bound on the last boost's relative change in an angle, alone or times an energy.</summary>
    private double change;

    public bool TryApply(in Emission<T> emission, bool makesPair, ref Momentum<T> placed)
    {
        ref Momentum<T> near = ref momenta[emission.Site.NearEnd];
        ref Momentum<T> far = ref momenta[emission.Site.FarEnd];
        Vec3<T> offset = emission.OffsetFromNearEnd;
        T perChord2 = 1 / emission.Chord.Norm2;

        // z_near E_near = E_k |n_k − n_far|²/|n_far − n_near|², and likewise for the far end; ε is what E_k has beyond them.
        T fromNear = emission.Energy * (emission.OffsetFromFarEnd.Norm2 * perChord2);
        T fromFar = emission.Energy * (offset.Norm2 * perChord2);
        double excess = (2 * emission.Energy * (offset.Dot(-emission.OffsetFromFarEnd) * perChord2)).ToDouble();
        Vec3<Narrow> across = (emission.Energy * offset - fromFar * emission.Chord).ToNarrow();
        double mass2 = 1 + 2 * excess - across.Norm2.ToDouble();
        if (!(mass2 > 0 & fromNear < near.Energy & fromFar < far.Energy))
        {
            return false;
        }

        near.Energy -= fromNear;
        far.Energy -= fromFar;
        placed.Energy = emission.Energy;
        placed.Offset = emission.OffsetFrom(momenta, placed.Parent);
        change = 0;
        if (excess * excess + across.Norm2.ToDouble() > NoBoost)
        {
            Vec3<Narrow> momentum = excess * momenta.QuickDirection(emission.Site.NearEnd) + across;
            BoostAll(new Boost(1 + excess, momentum, Math.Sqrt(mass2)), ref placed);
        }

        return true;
    }

    /// <summary>The ends' own dipoles can only shrink, but for the boost.</summary>
    public double ListMovedDipoles(double angleTolerance, DipoleList moved)
    {
        if (change <= angleTolerance)
        {
            return change;
        }

        for (int dipole = 0; dipole < chain.Count; dipole++)
        {
            moved.Add(dipole);
        }

        return 0;
    }

    private void BoostAll(in Boost boost, ref Momentum<T> placed)
    {
        if (directions.Length <= momenta.Count)
        {
            directions = new (Vec3<Narrow>, Vec3<Narrow>)[2 * momenta.Count];
        }

        ref Momentum<T> first = ref momenta[0];
        Vec3<Narrow> origin = first.Offset.ToNarrow();
        double doppler = boost.Doppler(origin);
        directions.At(0) = (origin, boost.Direction(origin, doppler));
        first.Energy *= doppler * boost.PerMass;
        first.Offset = Vec3<T>.Of(directions.At(0).After);
        momenta.Turned(0, Vec3<T>.Of(directions.At(0).After - origin));
        for (int i = 1; i < momenta.Count; i++)
        {
            (Vec3<Narrow> before, Vec3<Narrow> after) = directions.At(i) = Apply(boost, ref momenta[i]);
            momenta.Turned(i, Vec3<T>.Of(after - before));
        }

        Apply(boost, ref placed);
        change = boost.LargestChange;
    }

    /// <summary>E′ = E D/M, and d′ = [d + (P·d/M)(P/(1 + ε + M) + n′_parent)]/D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vec3<Narrow> Before, Vec3<Narrow> After) Apply(in Boost boost, ref Momentum<T> parton)
    {
        (Vec3<Narrow> parentBefore, Vec3<Narrow> parentAfter) = directions.At(parton.Parent);
        Vec3<Narrow> before = parentBefore + parton.Offset.ToNarrow();
        double doppler = boost.Doppler(before);
        T along = parton.Offset.Dot(Vec3<T>.Of(boost.Velocity));
        parton.Offset = 1 / doppler * (parton.Offset + along * Vec3<T>.Of(boost.Drift + parentAfter));
        parton.Energy *= doppler * boost.PerMass;
        return (before, parentAfter + parton.Offset.ToNarrow());
    }

    private readonly struct Boost
    {
        public readonly double PerMass;

        /// <summary>P/M.</summary>
        public readonly Vec3<Narrow> Velocity;

        /// <summary>P/(1 + ε + M).</summary>
        public readonly Vec3<Narrow> Drift;

        private readonly double gamma;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Boost(double energy, Vec3<Narrow> momentum, double mass)
        {
            PerMass = 1 / mass;
            gamma = energy * PerMass;
            Velocity = PerMass * momentum;
            Drift = 1 / (energy + mass) * momentum;
        }

        /// <summary>D and 1/D are at most γ + |P|/M. An angle gains 1/√(D_i D_j), and an energy D/M.</summary>
        public double LargestChange => (gamma + Velocity.Norm.ToDouble()) * double.MaxNative(PerMass, 1) - 1;

        /// <summary>D = (1 + ε − P·n)/M.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Doppler(Vec3<Narrow> direction) => gamma - Velocity.Dot(direction).ToDouble();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vec3<Narrow> Direction(Vec3<Narrow> before, double doppler) =>
            1 / doppler * (before + Velocity.Dot(before) * Drift - Velocity);
    }
}
