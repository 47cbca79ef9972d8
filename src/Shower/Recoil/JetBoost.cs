using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The Lorentz transformation that takes a jet from velocity V to V + δ: a boost along its axis â, then the rotation
/// of â onto the new axis. It acts on offsets w = n − â, and keeps their relative precision.
/// </summary>
internal readonly struct JetBoost<T>
    where T : struct, IReal<T>
{
    /// <summary>Under this speed a jet's axis is rounding noise. It then counts as at rest, and is boosted along δ.</summary>
    private const double AtRest = 1e-14;

    /// <summary>A jet that is pushed straight back has no plane to turn in. Under this |â + â′|², it is only boosted, through rest.</summary>
    private const double Reversed = 1e-12;

    private readonly Vec3<T> axis;
    private readonly Vec3<T> sine;
    private readonly Vec3<T> axisTurn;
    private readonly T excess;
    private readonly double speed;
    private readonly double inverseOnePlusCosine;
    private readonly double sinh;
    private readonly double inverseFactor;

    /// <summary>
    /// The speeds come from the vectors. Taken from √(1 − μ²), a jet nearly at rest would amplify rounding errors
    /// to a visible loss of momentum.
    /// </summary>
    public JetBoost(Vec3<Narrow> velocity, Vec3<T> change, T relativeGain)
    {
        speed = velocity.Norm.ToDouble();
        double newSpeed;
        T speedGain;
        if (speed > AtRest)
        {
            Vec3<Narrow> newVelocity = velocity + change.ToNarrow();
            Vec3<Narrow> direction = 1 / speed * velocity;
            newSpeed = newVelocity.Norm.ToDouble();
            double inverseNewSpeed = 1 / newSpeed;
            double sum2 = (direction + inverseNewSpeed * newVelocity).Norm2.ToDouble();
            speedGain = change.Dot(Vec3<T>.Of(velocity + newVelocity)) / (speed + newSpeed);
            if (sum2 < Reversed)
            {
                (newSpeed, inverseNewSpeed, sum2) = (-newSpeed, -inverseNewSpeed, 4 - sum2);
                speedGain = newSpeed - speed;
            }

            axis = Vec3<T>.Of(direction);
            sine = inverseNewSpeed * axis.Cross(change);
            inverseOnePlusCosine = 2 / sum2;
        }
        else
        {
            speed = 0;
            speedGain = change.Norm;
            newSpeed = speedGain.ToDouble();
            axis = speedGain > 0 ? 1 / speedGain * change : new Vec3(0, 0, 1);
        }

        double perOldSpeed = 1 / (1 + speed);
        Factor = (1 + relativeGain.ToDouble()) * (1 + newSpeed) * perOldSpeed;
        excess = (relativeGain * (1 + newSpeed) + speedGain) * perOldSpeed;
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
    /// and before the rotation w′ − w = (f − 1)[(x (1 + f)/2f − 1) w + x â/f]/D. With f − 1 taken from the changes of
    /// energy and speed, the move of a wide jet keeps its relative precision however small it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Move(Vec3<T> w, out double doppler, out double inverseDoppler)
    {
        T x = 0.5 * w.Norm2;
        doppler = Factor + sinh * x.ToDouble();
        inverseDoppler = 1 / doppler;
        T alongOffset = 0.5 * (1 + inverseFactor) * x - 1;
        Vec3<T> shift = excess * inverseDoppler * (alongOffset * w + inverseFactor * x * axis);
        return axisTurn + shift + Turn(w + shift);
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
