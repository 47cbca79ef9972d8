using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The kind of <see cref="JetMap{T}"/>.</summary>
internal sealed class JetMap : IRecoilMapKind
{
    public IRecoilMap<T> Create<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet)
        where T : struct, IReal<T> => new JetMap<T>(momenta, chain, jet);
}

/// <summary>
/// The paper's map (section 3.1) in offsets: the spectator shrinks by b_s, and the jet is rotated and boosted onto
/// p_J = p̃_J + (1 − b_s) p̃_s − p_k. No step subtracts two directions or forms 1 − cos θ.
/// </summary>
internal sealed class JetMap<T>(Momenta<T> momenta, ColourChain chain, RecoilingJet jet) : IRecoilMap<T>
    where T : struct, IReal<T>
{
    /// <summary>Where k is this much nearer to the spectator than to the jet, in angle squared, five digits would cancel.</summary>
    private const double CollinearToSpectator = 1e-10;

    /// <summary>Under this squared angle, what is of second order in it is lost in rounding.</summary>
    private const double Unresolved = 1e-34;

    /// <summary>A boost factor this near to 1 is rounding.</summary>
    private const double NoBoost = 1e-15;

    private readonly PartonEvent partons = momenta.Partons;
    private Member[] members = new Member[64];

    /// <summary>The factor by which the last boost scaled the energy of a parton on the jet's axis.</summary>
    private double boostFactor;

    public bool TryApply(in Emission<T> emission, int spectator, ref Momentum<T> placed)
    {
        int anchor = jet.Members[0];
        (T jetEnergy, Vec3<T> mean, T mu2) = MeasureJet();
        Vec3<T> fromAnchor = emission.OffsetFrom(momenta, anchor);
        Vec3<T> toEmission = fromAnchor - mean;
        Vec3<T> toSpectator = momenta.QuickSeparation(spectator, anchor) - mean;
        Vec3<T> gap = emission.OffsetFrom(momenta, spectator);
        T spectatorEnergy = momenta[spectator].Energy;

        // s_Jx = Ẽ E_x (|u_x − ū|² + μ²), and 1 − b_s = s_Jk/(s_Js − s_sk).
        T sJk = jetEnergy * emission.Energy * (toEmission.Norm2 + mu2);
        T sJs = jetEnergy * spectatorEnergy * (toSpectator.Norm2 + mu2);
        T sSk = spectatorEnergy * emission.Energy * gap.Norm2;
        if (!(sJk < sJs - sSk))
        {
            return false;
        }

        T fromSpectator = sJk / (sJs - sSk) * spectatorEnergy;
        T energy = jetEnergy + fromSpectator - emission.Energy;
        Vec3<T> push = fromSpectator * toSpectator - emission.Energy * toEmission;
        if (gap.Norm2 < CollinearToSpectator * toEmission.Norm2)
        {
            // (1 − b_s) E_s − E_k = E_k [Ẽ E_s (u_k − u_s)·(u_k + u_s − 2ū) + s_sk]/(s_Js − s_sk)
            T gain =
                emission.Energy * (jetEnergy * spectatorEnergy * gap.Dot(toEmission + toSpectator) + sSk) / (sJs - sSk);
            energy = jetEnergy + gain;
            push = gain * toSpectator - emission.Energy * gap;
        }

        placed.Energy = emission.Energy;
        placed.Offset = placed.Parent == anchor ? fromAnchor : emission.OffsetFrom(momenta, placed.Parent);
        momenta[spectator].Energy -= fromSpectator;
        if (jet.Members.Length == 1)
        {
            MoveSingleParton(anchor, energy, 1 / energy * push);
        }
        else
        {
            MoveJet((energy / jetEnergy).ToDouble(), 1 / energy * push, mean, mu2);
        }

        if (jet.Holds(placed.Parent))
        {
            placed.Offset -= members.At(jet.SlotOf(placed.Parent)).Move;
        }

        return true;
    }

    /// <summary>A dipole inside the jet changes only by the boost, by at most f. The spectator's can only shrink.</summary>
    public double ListMovedDipoles(double angleTolerance, DipoleList moved)
    {
        double change = Math.Abs(boostFactor - 1);
        bool insideToo = change > angleTolerance;
        foreach (int member in jet.Members)
        {
            int colour = partons[member].ColourDipole;
            int anticolour = partons[member].AnticolourDipole;
            if (colour != Parton.None && (insideToo || !jet.Holds(chain[colour].L.Parton)))
            {
                moved.Add(colour);
            }

            if (anticolour != Parton.None && !jet.Holds(chain[anticolour].M.Parton))
            {
                moved.Add(anticolour);
            }
        }

        return insideToo ? 0 : change;
    }

    /// <summary>With u_i = n_i − n_anchor: Ẽ = Σ E_i, ū = Σ E_i u_i/Ẽ, and μ² = m²/Ẽ² = Σ E_i |u_i − ū|²/Ẽ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Energy, Vec3<T> Mean, T Mu2) MeasureJet()
    {
        ReadOnlySpan<int> indices = jet.Members;
        T energy = momenta[indices[0]].Energy;
        if (indices.Length == 1)
        {
            return (energy, default, default);
        }

        if (members.Length < indices.Length)
        {
            members = new Member[2 * indices.Length];
        }

        Vec3<T> sum = members.At(0).Position = default;
        for (int slot = 1; slot < indices.Length; slot++)
        {
            ref Momentum<T> parton = ref momenta[indices[slot]];
            int parentSlot = ParentSlot(parton);
            Vec3<T> u =
                (uint)parentSlot < (uint)slot
                    ? members.At(parentSlot).Position + parton.Offset
                    : momenta.Separation(indices[slot], indices[0]);
            members.At(slot).Position = u;
            energy += parton.Energy;
            sum += parton.Energy * u;
        }

        T inverse = 1 / energy;
        T spread = default;
        Vec3<T> mean = inverse * sum;
        for (int slot = 0; slot < indices.Length; slot++)
        {
            spread += momenta[indices[slot]].Energy * (members.At(slot).Position - mean).Norm2;
        }

        return (energy, mean, spread * inverse);
    }

    private void MoveSingleParton(int index, T energy, Vec3<T> move)
    {
        boostFactor = 1;
        members.At(0).Move = move;
        ref Momentum<T> parton = ref momenta[index];
        parton.Energy = energy;
        parton.Offset += move;
        Turned(index, move);
    }

    /// <summary>A needle-thin jet that turns by next to nothing just shifts. Near the limit nearly all do, at a fifth of the cost.</summary>
    private void MoveJet(double energyRatio, Vec3<T> velocityChange, Vec3<T> mean, T mu2)
    {
        ReadOnlySpan<int> indices = jet.Members;
        bool shifts = Math.Abs(energyRatio - 1) < NoBoost && velocityChange.Norm2.ToDouble() < Unresolved;
        for (int slot = 1; shifts && slot < indices.Length; slot++)
        {
            shifts = members.At(slot).Position.Norm2.ToDouble() < Unresolved;
        }

        if (!shifts)
        {
            MoveMembers(energyRatio, velocityChange, mean, mu2);
            return;
        }

        boostFactor = 1;
        for (int slot = 0; slot < indices.Length; slot++)
        {
            ref Momentum<T> parton = ref momenta[indices[slot]];
            members.At(slot).Move = velocityChange;
            if (ParentSlot(parton) == Parton.None)
            {
                parton.Offset += velocityChange;
            }

            Turned(indices[slot], velocityChange);
        }
    }

    private void MoveMembers(double energyRatio, Vec3<T> velocityChange, Vec3<T> mean, T mu2)
    {
        ReadOnlySpan<int> indices = jet.Members;
        var boost = new JetBoost<T>(momenta.QuickDirection(indices[0]) + mean.ToNarrow(), velocityChange, energyRatio);
        boostFactor = boost.Factor;
        Vec3<T> axis = mean + boost.AxisMinusVelocity(mu2);
        for (int slot = 0; slot < indices.Length; slot++)
        {
            ref Member member = ref members.At(slot);
            member.Position -= axis;
            member.Move = boost.Move(member.Position, out double doppler, out member.InverseDoppler);
            momenta[indices[slot]].Energy *= doppler;
        }

        for (int slot = 0; slot < indices.Length; slot++)
        {
            ref Member member = ref members.At(slot);
            ref Momentum<T> parton = ref momenta[indices[slot]];
            int parentSlot = ParentSlot(parton);
            parton.Offset =
                parentSlot == Parton.None
                    ? parton.Offset + member.Move
                    : boost.Offset(
                        parton.Offset,
                        member.Position,
                        member.InverseDoppler,
                        members.At(parentSlot).Position,
                        members.At(parentSlot).InverseDoppler
                    );
            Turned(indices[slot], member.Move);
        }
    }

    /// <summary>A member has moved. Partons outside J keep their direction, so their offsets lose that move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Turned(int parent, Vec3<T> move)
    {
        momenta.Turned(parent, move);
        for (int i = partons[parent].FirstOnLeaf; i != Parton.None; i = partons[i].NextOnLeaf)
        {
            if (!jet.Holds(i))
            {
                momenta[i].Offset -= move;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ParentSlot(in Momentum<T> parton) =>
        parton.Parent == Parton.None ? Parton.None : jet.SlotOf(parton.Parent);

    private struct Member
    {
        /// <summary>n_i − n_anchor at first, then w_i = n_i − â.</summary>
        public Vec3<T> Position;
        public Vec3<T> Move;
        public double InverseDoppler;
    }
}
