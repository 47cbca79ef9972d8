using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The Lorentz transformation that takes a jet from velocity V to V + δ: a boost along its axis â, then the rotation
/// of â onto the new axis. It acts on offsets w = n − â, and keeps their relative precision.
/// </summary>
internal readonly struct JetBoost
{
    private readonly Vec3 axis,
        sine,
        axisTurn;
    private readonly double speed,
        inverseOnePlusCosine,
        sinh,
        inverseFactor;

    /// <summary>
    /// The speeds come from the vectors. Taken from √(1 − μ²), a jet nearly at rest would amplify rounding errors
    /// to a visible loss of momentum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public JetBoost(Vec3 velocity, Vec3 change, double energyRatio)
    {
        Vec3 newVelocity = velocity + change;
        speed = velocity.Norm;
        double newSpeed = newVelocity.Norm,
            inverseNewSpeed = 1 / newSpeed;
        axis = 1 / speed * velocity;
        sine = inverseNewSpeed * axis.Cross(change);
        inverseOnePlusCosine = 2 / (axis + inverseNewSpeed * newVelocity).Norm2;
        Factor = energyRatio * (1 + newSpeed) / (1 + speed);
        inverseFactor = 1 / Factor;
        sinh = 0.5 * (inverseFactor - Factor);
        axisTurn = Turn(axis);
    }

    /// <summary>f = E (1 + v′)/(Ẽ (1 + v)), the exponential of the boost's rapidity.</summary>
    public double Factor { get; }

    /// <summary>â − V = â (1 − v) = â μ²/(1 + v).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 AxisMinusVelocity(double mu2) => mu2 / (1 + speed) * axis;

    /// <summary>
    /// n′ − n for a parton at w. With x = w²/2 and b = (1/f − f)/2, its energy gains the factor D = f + b x,
    /// and before the rotation w′ = (w + x â)/D − â x/(f D).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Move(Vec3 w, out double doppler, out double inverseDoppler)
    {
        double x = 0.5 * w.Norm2;
        doppler = Factor + sinh * x;
        inverseDoppler = 1 / doppler;
        Vec3 boosted = inverseDoppler * (w + x * (1 - inverseFactor) * axis);
        return axisTurn + (boosted - w) + Turn(boosted);
    }

    /// <summary>
    /// The new value of d = n_i − n_j. With Δ = x_i − x_j = d·(w_i + w_j)/2, before the rotation
    /// d′ = (d + Δ â)/D_i − Δ [b (w_j + x_j â) + â]/(D_i D_j).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Offset(Vec3 d, Vec3 wi, double inverseDi, Vec3 wj, double inverseDj)
    {
        double delta = 0.5 * d.Dot(wi + wj),
            pull = delta * inverseDj;
        Vec3 boosted = inverseDi * (d + (delta - pull * (1 + 0.5 * sinh * wj.Norm2)) * axis - pull * sinh * wj);
        return boosted + Turn(boosted);
    }

    /// <summary>What the rotation adds to q: σ×q + σ×(σ×q)/(1 + cos θ), where |σ| = sin θ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Turn(Vec3 q)
    {
        Vec3 first = sine.Cross(q);
        return first + inverseOnePlusCosine * sine.Cross(first);
    }
}
