using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The Lorentz transformation that takes a jet from velocity V to V + δ: a boost along its axis â, then the rotation
/// of â onto the new axis. It acts on offsets w = n − â, and keeps their relative precision.
/// </summary>
internal readonly struct JetBoost<T>
    where T : struct, IReal<T>
{
    private readonly Vec3<T> axis;
    private readonly Vec3<T> sine;
    private readonly Vec3<T> axisTurn;
    private readonly double speed;
    private readonly double inverseOnePlusCosine;
    private readonly double sinh;
    private readonly double inverseFactor;

    /// <summary>
    /// The speeds come from the vectors. Taken from √(1 − μ²), a jet nearly at rest would amplify rounding errors
    /// to a visible loss of momentum.
    /// </summary>
    public JetBoost(Vec3<Narrow> velocity, Vec3<T> change, double energyRatio)
    {
        Vec3<Narrow> newVelocity = velocity + change.ToNarrow();
        speed = velocity.Norm.ToDouble();
        double newSpeed = newVelocity.Norm.ToDouble();
        double inverseNewSpeed = 1 / newSpeed;
        Vec3<Narrow> direction = 1 / speed * velocity;
        axis = Vec3<T>.Of(direction);
        sine = inverseNewSpeed * axis.Cross(change);
        inverseOnePlusCosine = 2 / (direction + inverseNewSpeed * newVelocity).Norm2.ToDouble();
        Factor = energyRatio * (1 + newSpeed) / (1 + speed);
        inverseFactor = 1 / Factor;
        sinh = 0.5 * (inverseFactor - Factor);
        axisTurn = Turn(axis);
    }

    /// <summary>f = E (1 + v′)/(Ẽ (1 + v)), the exponential of the boost's rapidity.</summary>
    public double Factor { get; }

    /// <summary>â − V = â (1 − v) = â μ²/(1 + v).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> AxisMinusVelocity(T mu2) => mu2 / (1 + speed) * axis;

    /// <summary>
    /// n′ − n for a parton at w. With x = w²/2 and b = (1/f − f)/2, its energy gains the factor D = f + b x,
    /// and before the rotation w′ = (w + x â)/D − â x/(f D).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Move(Vec3<T> w, out double doppler, out double inverseDoppler)
    {
        T x = 0.5 * w.Norm2;
        doppler = Factor + sinh * x.ToDouble();
        inverseDoppler = 1 / doppler;
        Vec3<T> boosted = inverseDoppler * (w + x * (1 - inverseFactor) * axis);
        return axisTurn + (boosted - w) + Turn(boosted);
    }

    /// <summary>
    /// The new value of d = n_i − n_j. With Δ = x_i − x_j = d·(w_i + w_j)/2, before the rotation
    /// d′ = (d + Δ â)/D_i − Δ [b (w_j + x_j â) + â]/(D_i D_j).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Offset(Vec3<T> d, Vec3<T> wi, double inverseDi, Vec3<T> wj, double inverseDj)
    {
        T delta = 0.5 * d.Dot(wi + wj);
        T pull = delta * inverseDj;
        Vec3<T> boosted =
            inverseDi * (d + (delta - pull * (1 + 0.5 * sinh * wj.Norm2.ToDouble())) * axis - pull * sinh * wj);
        return boosted + Turn(boosted);
    }

    /// <summary>What the rotation adds to q: σ×q + σ×(σ×q)/(1 + cos θ), where |σ| = sin θ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3<T> Turn(Vec3<T> q)
    {
        Vec3<T> first = sine.Cross(q);
        return first + inverseOnePlusCosine * sine.Cross(first);
    }
}
