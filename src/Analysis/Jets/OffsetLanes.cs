using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>Four of <see cref="Vec3{T}"/> at a time. See <see cref="Lanes{T}"/>.</summary>
internal readonly record struct OffsetLanes<T>(
    Vector256<double> X,
    Vector256<double> Y,
    Vector256<double> Z,
    Vector256<long> Powers
)
    where T : struct, IReal<T>
{
    public Lanes<T> Norm2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X * X + Y * Y + Z * Z, typeof(T) == typeof(Narrow) ? default : Lanes.OfProduct(Powers, Powers));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator OffsetLanes<T>(Vec3<T> v) =>
        new(
            Vector256.Create(v.X),
            Vector256.Create(v.Y),
            Vector256.Create(v.Z),
            typeof(T) == typeof(Narrow) ? default : Vector256.Create(v.Exponent)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OffsetLanes<T> operator +(in OffsetLanes<T> a, in OffsetLanes<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, default) : AlignedSum(a, 1, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OffsetLanes<T> operator -(in OffsetLanes<T> a, in OffsetLanes<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, default) : AlignedSum(a, -1, b);

    /// <summary>For factors of −1, 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OffsetLanes<T> operator *(Vector256<double> sign, in OffsetLanes<T> a) =>
        new(
            sign * a.X,
            sign * a.Y,
            sign * a.Z,
            typeof(T) == typeof(Narrow) ? default : Lanes.ClearedWhereZero(a.Powers, sign)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static OffsetLanes<T> AlignedSum(in OffsetLanes<T> a, double sign, in OffsetLanes<T> b)
    {
        Vector256<long> powers = Lanes.Align(a.Powers, b.Powers, out Vector256<double> p, out Vector256<double> q);
        q *= sign;
        Vector256<double> x = p * a.X + q * b.X;
        Vector256<double> y = p * a.Y + q * b.Y;
        Vector256<double> z = p * a.Z + q * b.Z;
        return new(x, y, z, Lanes.ClearedWhereZero(powers, x | y | z));
    }
}
