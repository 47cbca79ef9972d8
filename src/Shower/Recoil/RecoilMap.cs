using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The paper's map (section 3.1) in offsets: the spectator shrinks by b_s, and the jet is rotated and boosted onto
/// p_J = p̃_J + (1 − b_s) p̃_s − p_k. No step subtracts two directions or forms 1 − cos θ.
/// </summary>
internal sealed class RecoilMap(PartonEvent partons, RecoilingJet jet)
{
    private Member[] members = new Member[64];

    /// <summary>The factor by which the last boost scaled the energy of a parton on the jet's axis.</summary>
    public double BoostFactor { get; private set; }

    /// <summary>Gives the recoil of an emission to the jet. If the map cannot place it, nothing changes.</summary>
    public bool TryApply(in Emission emission, int spectator)
    {
        int anchor = jet.Members[0];
        (double jetEnergy, Vec3 mean, double mu2) = MeasureJet();
        Vec3 toEmission = emission.OffsetFrom(partons, anchor) - mean;
        Vec3 toSpectator = partons.Separation(spectator, anchor) - mean;
        double spectatorEnergy = partons[spectator].Energy;

        // s_Jx = Ẽ E_x (|u_x − ū|² + μ²), and 1 − b_s = s_Jk/(s_Js − s_sk).
        double sJk = jetEnergy * emission.Energy * (toEmission.Norm2 + mu2);
        double sJs = jetEnergy * spectatorEnergy * (toSpectator.Norm2 + mu2);
        double sSk = spectatorEnergy * emission.Energy * emission.OffsetFrom(partons, spectator).Norm2;
        if (!(sJk < sJs - sSk))
        {
            return false;
        }

        double fromSpectator = sJk / (sJs - sSk) * spectatorEnergy;
        double energy = jetEnergy + fromSpectator - emission.Energy;
        Vec3 velocityChange = 1 / energy * (fromSpectator * toSpectator - emission.Energy * toEmission);
        partons[spectator].Energy -= fromSpectator;
        if (jet.Members.Length == 1)
        {
            MoveSingleParton(anchor, energy, velocityChange);
        }
        else
        {
            MoveMembers(new JetBoost(partons.Direction(anchor) + mean, velocityChange, energy / jetEnergy), mean, mu2);
        }

        return true;
    }

    /// <summary>The change in a parton's direction under the last recoil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 MoveOf(int parton) => jet.Contains(parton) ? members[jet.SlotOf(parton)].Move : default;

    /// <summary>With u_i = n_i − n_anchor: Ẽ = Σ E_i, ū = Σ E_i u_i/Ẽ, and μ² = m²/Ẽ² = Σ E_i |u_i − ū|²/Ẽ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Energy, Vec3 Mean, double Mu2) MeasureJet()
    {
        ReadOnlySpan<int> indices = jet.Members;
        double energy = partons[indices[0]].Energy;
        if (indices.Length == 1)
        {
            return (energy, default, 0);
        }

        if (members.Length < indices.Length)
        {
            members = new Member[2 * indices.Length];
        }

        Vec3 sum = members[0].Position = default;
        for (int slot = 1; slot < indices.Length; slot++)
        {
            ref Parton parton = ref partons[indices[slot]];
            int parentSlot = ParentSlot(parton);
            Vec3 u =
                (uint)parentSlot < (uint)slot
                    ? members[parentSlot].Position + parton.Offset
                    : partons.Separation(indices[slot], indices[0]);
            members[slot].Position = u;
            energy += parton.Energy;
            sum += parton.Energy * u;
        }

        double inverse = 1 / energy,
            spread = 0;
        Vec3 mean = inverse * sum;
        for (int slot = 0; slot < indices.Length; slot++)
        {
            spread += partons[indices[slot]].Energy * (members[slot].Position - mean).Norm2;
        }

        return (energy, mean, spread * inverse);
    }

    private void MoveSingleParton(int index, double energy, Vec3 move)
    {
        BoostFactor = 1;
        members[0].Move = move;
        ref Parton parton = ref partons[index];
        parton.Energy = energy;
        parton.Offset += move;
        LeaveOutsidersBehind(parton, move);
    }

    private void MoveMembers(in JetBoost boost, Vec3 mean, double mu2)
    {
        ReadOnlySpan<int> indices = jet.Members;
        BoostFactor = boost.Factor;
        Vec3 axis = mean + boost.AxisMinusVelocity(mu2);
        for (int slot = 0; slot < indices.Length; slot++)
        {
            ref Member member = ref members[slot];
            member.Position -= axis;
            member.Move = boost.Move(member.Position, out double doppler, out member.InverseDoppler);
            partons[indices[slot]].Energy *= doppler;
        }

        for (int slot = 0; slot < indices.Length; slot++)
        {
            ref Member member = ref members[slot];
            ref Parton parton = ref partons[indices[slot]];
            int parentSlot = ParentSlot(parton);
            parton.Offset =
                parentSlot == Parton.None
                    ? parton.Offset + member.Move
                    : boost.Offset(
                        parton.Offset,
                        member.Position,
                        member.InverseDoppler,
                        members[parentSlot].Position,
                        members[parentSlot].InverseDoppler
                    );
            LeaveOutsidersBehind(parton, member.Move);
        }
    }

    /// <summary>Partons outside J keep their direction, so their offsets lose their parent's move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LeaveOutsidersBehind(in Parton parent, Vec3 move)
    {
        for (int i = parent.FirstOnLeaf; i != Parton.None; i = partons[i].NextOnLeaf)
        {
            if (!jet.Contains(i))
            {
                partons[i].Offset -= move;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ParentSlot(in Parton parton) => parton.Parent == Parton.None ? Parton.None : jet.SlotOf(parton.Parent);

    private struct Member
    {
        /// <summary>n_i − n_anchor at first, then w_i = n_i − â.</summary>
        public Vec3 Position;
        public Vec3 Move;
        public double InverseDoppler;
    }
}
