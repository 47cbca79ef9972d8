using static System.FormattableString;

namespace JetRecoil.Shower;

/// <summary>
/// What a map does to the partons of one branching. It holds changes and not new values, since an emission can be far
/// too soft to show in the digits of a hard parton.
/// </summary>
public sealed class Recoils
{
    /// <summary>Of the sizes of the terms. Rounding stays far under it, unless a formula cancels.</summary>
    private const double Tolerance = 1e-7;

    private readonly Branching branching;
    private readonly List<Change> changes = [];

    internal Recoils(Branching branching) => this.branching = branching;

    internal List<Change> Changes => changes;

    internal bool Boosts { get; private set; }

    /// <summary>What k and the changes add to the event's energy, once <see cref="Fault"/> has found none.</summary>
    internal WideReal Energy { get; private set; }

    /// <summary>What they add to its momentum, less that energy along the near end.</summary>
    internal WideVec3 Across { get; private set; }

    /// <summary>Changes one parton, which may be <see cref="Branching.Emitted"/>. It stays massless.</summary>
    /// <param name="parton">Each at most once.</param>
    /// <param name="gain">E′ − E.</param>
    /// <param name="turn">n′ − n, where n′ must be a unit vector.</param>
    public void Add(int parton, WideReal gain, WideVec3 turn = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)parton, (uint)branching.Emitted, nameof(parton));
        foreach (Change earlier in changes)
        {
            if (earlier.Parton == parton)
            {
                throw new ArgumentException(Invariant($"Parton {parton} has been changed already."), nameof(parton));
            }
        }

        changes.Add(new Change(parton, gain, turn));
    }

    /// <summary>
    /// Leaves what the changes do not balance to the whole event, as the global map does: it is boosted to its rest frame and
    /// scaled back to Q. The branching is vetoed if it has no rest frame. A collinear k must still get its energy from its own
    /// jet, which the test of separated emissions checks.
    /// </summary>
    public void BoostToRest() => Boosts = true;

    internal void Clear()
    {
        changes.Clear();
        Boosts = false;
    }

    /// <summary>
    /// With k, the changes of energy must add up to 0, and so must those of p − E n_near. That is of the size of k_t, so a
    /// lost transverse recoil shows however collinear k is.
    /// </summary>
    /// <returns>What is wrong, or null.</returns>
    internal string? Fault()
    {
        WideReal energy = branching.Energy(branching.Emitted);
        WideVec3 momentum = energy * branching.Separation(branching.Emitted, branching.NearEnd);
        WideReal energyScale = energy * energy;
        WideReal momentumScale = momentum.Norm2;
        foreach ((int parton, WideReal gain, WideVec3 turn) in changes)
        {
            WideReal after = branching.Energy(parton) + gain;
            WideReal stretch = turn.Dot(2 * branching.RoundedDirection(parton) + turn);
            if (!(after > 0))
            {
                return Invariant($"leaves parton {parton} with the energy {after}");
            }

            if (double.IsNaN(stretch.Value.ToDouble()) || stretch * stretch > Tolerance * Tolerance * turn.Norm2)
            {
                return Invariant($"takes parton {parton} off its mass shell: n + turn is no unit vector");
            }

            WideVec3 along = gain * branching.Separation(parton, branching.NearEnd);
            energy += gain;
            momentum += along + after * turn;
            energyScale += gain * gain;
            momentumScale += along.Norm2 + after * after * turn.Norm2;
        }

        Energy = energy;
        Across = momentum;
        if (Boosts)
        {
            return null;
        }

        double lostEnergy = Math.Sqrt((energy * energy / energyScale).Value.ToDouble());
        double lostMomentum = Math.Sqrt((momentum.Norm2 / momentumScale).Value.ToDouble());
        return !(lostEnergy < Tolerance) ? Invariant($"does not conserve energy, by {lostEnergy:G2} of what it moves")
            : !(lostMomentum < Tolerance)
                ? Invariant($"does not conserve momentum, by {lostMomentum:G2} of what it moves")
            : null;
    }

    internal readonly record struct Change(int Parton, WideReal Gain, WideVec3 Turn);
}
