using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// A three-vector of any size. Its components share one exponent: it is good to 10⁻¹⁶ of its length, which is all that
/// an offset needs, at a third of the cost of three wide numbers. In <see cref="Narrow"/> it is three plain doubles.
/// </summary>
internal readonly struct Vec3<T>
    where T : struct, IReal<T>
{
    /// <summary>Also carries the exponent.</summary>
    private readonly T x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3(double x, double y, double z, long exponent)
    {
        this.x = T.FromParts(x, exponent);
        Y = y;
        Z = z;
    }

    /// <summary>The mantissa of the x component.</summary>
    public double X => x.Mantissa;

    public double Y { get; }

    public double Z { get; }

    public long Exponent => x.Exponent;

    public T Norm2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dot(this);
    }

    public T Norm => T.Sqrt(Norm2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vec3<T>(Vec3 v) =>
        typeof(T) == typeof(Narrow) ? new(v.X, v.Y, v.Z, 0) : InRange(v.X, v.Y, v.Z, Exponents.Bias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator +(Vec3<T> a, Vec3<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, 0) : AlignedSum(a, 1, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a, Vec3<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, 0) : AlignedSum(a, -1, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a) => new(-a.X, -a.Y, -a.Z, a.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator *(T factor, Vec3<T> a)
    {
        double m = factor.Mantissa;
        return typeof(T) == typeof(Narrow)
            ? new(m * a.X, m * a.Y, m * a.Z, 0)
            : InRange(m * a.X, m * a.Y, m * a.Z, factor.Exponent + a.Exponent - Exponents.Bias);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(Vec3<T> other)
    {
        double sum = X * other.X + Y * other.Y + Z * other.Z;
        return typeof(T) == typeof(Narrow)
            ? sum
            : Unsafe.BitCast<Wide, T>(Wide.InRange(sum, Exponent + other.Exponent - Exponents.Bias));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Cross(Vec3<T> other)
    {
        double cx = Y * other.Z - Z * other.Y;
        double cy = Z * other.X - X * other.Z;
        double cz = X * other.Y - Y * other.X;
        return typeof(T) == typeof(Narrow)
            ? new(cx, cy, cz, 0)
            : InRange(cx, cy, cz, Exponent + other.Exponent - Exponents.Bias);
    }

    /// <summary>A vector too short for doubles becomes zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToVec3()
    {
        if (typeof(T) == typeof(Narrow))
        {
            return new Vec3(X, Y, Z);
        }

        double scale = Exponents.Apply(1, Exponent);
        return new Vec3(scale * X, scale * Y, scale * Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<T> AlignedSum(Vec3<T> a, double sign, Vec3<T> b)
    {
        long exponent = Exponents.Align(a.Exponent, b.Exponent, out double p, out double q);
        q *= sign;
        return InRange(p * a.X + q * b.X, p * a.Y + q * b.Y, p * a.Z + q * b.Z, exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<T> InRange(double x, double y, double z, long exponent) =>
        Exponents.IsInRange(Math.Abs(x) + Math.Abs(y) + Math.Abs(z))
            ? new Vec3<T>(x, y, z, exponent)
            : Reset(x, y, z, exponent);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vec3<T> Reset(double x, double y, double z, long exponent)
    {
        double size = Math.Abs(x) + Math.Abs(y) + Math.Abs(z);
        if (size == 0)
        {
            return default;
        }

        int power = double.IsFinite(size) ? Math.ILogB(size) : 0;
        return new Vec3<T>(Math.ScaleB(x, -power), Math.ScaleB(y, -power), Math.ScaleB(z, -power), exponent + power);
    }
}
