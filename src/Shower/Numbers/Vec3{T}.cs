using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace JetRecoil.Shower;

/// <summary>
/// A three-vector of any size, in one vector register. Its components share one exponent: it is good to 10⁻¹⁶ of its
/// length, which is all that an offset needs. It gives the same bits with or without vector instructions.
/// </summary>
internal readonly struct Vec3<T>
    where T : struct, IReal<T>
{
    private const byte YZX = 0b11_00_10_01;

    /// <summary>The three mantissas, and the stored exponent as in <see cref="IReal{T}"/>; in <see cref="Narrow"/>, 0.</summary>
    private readonly Vector256<double> lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3(double x, double y, double z, long exponent) =>
        lanes = Vector256.Create(x, y, z, typeof(T) == typeof(Narrow) ? 0 : exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3(Vector256<double> lanes) => this.lanes = lanes;

    public double X => lanes[0];

    public double Y => lanes[1];

    public double Z => lanes[2];

    public long Exponent => double.ConvertToIntegerNative<long>(lanes[3]);

    public T Norm2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Dot(this);
    }

    public T Norm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.Sqrt(Norm2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Vec3<T>(Vec3 v) => FromDoubles(Vector256.Create(v.X, v.Y, v.Z, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator +(Vec3<T> a, Vec3<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.lanes + b.lanes) : AlignedSum(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a, Vec3<T> b) =>
        typeof(T) == typeof(Narrow) ? new(a.lanes - b.lanes) : AlignedSum(a, -b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator -(Vec3<T> a) => new(a.lanes ^ Vector256.Create(-0.0, -0.0, -0.0, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> operator *(T factor, Vec3<T> a) =>
        typeof(T) == typeof(Narrow)
            ? new(factor.Mantissa * a.lanes)
            : InRange(
                factor.Mantissa * a.lanes,
                a.lanes + Vector256.Create((double)(factor.Exponent - Exponents.Bias))
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> Of(Vec3<Narrow> v) => FromDoubles(v.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Dot(Vec3<T> other)
    {
        Vector256<double> products = lanes * other.lanes;
        double sum = products[0] + products[1] + products[2];
        return typeof(T) == typeof(Narrow)
            ? sum
            : Unsafe.BitCast<Wide, T>(Wide.InRange(sum, Exponent + other.Exponent - Exponents.Bias));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Cross(Vec3<T> other)
    {
        Vector256<double> product = Rolled(lanes * Rolled(other.lanes) - Rolled(lanes) * other.lanes);
        return typeof(T) == typeof(Narrow)
            ? new(product)
            : InRange(product, lanes + other.lanes - Vector256.Create((double)Exponents.Bias));
    }

    /// <summary>A vector too short for doubles becomes zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<Narrow> ToNarrow() =>
        new(typeof(T) == typeof(Narrow) ? lanes : WithLast(Exponents.Apply(1, Exponent) * lanes, default));

    /// <summary>The same vector in another number type.</summary>
    public Vec3<TOther> As<TOther>()
        where TOther : struct, IReal<TOther> =>
        typeof(T) == typeof(TOther) ? Unsafe.BitCast<Vec3<T>, Vec3<TOther>>(this) : Vec3<TOther>.Of(ToNarrow());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 ToVec3()
    {
        Vec3<Narrow> v = ToNarrow();
        return new Vec3(v.X, v.Y, v.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<T> FromDoubles(Vector256<double> v) =>
        typeof(T) == typeof(Narrow) ? new(v) : InRange(v, Vector256.Create((double)Exponents.Bias));

    /// <summary>(y, z, x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Rolled(Vector256<double> v) =>
        Avx2.IsSupported ? Avx2.Permute4x64(v, YZX) : Vector256.Create(v[1], v[2], v[0], v[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> LastInAll(Vector256<double> v) =>
        Avx2.IsSupported ? Avx2.Permute4x64(v, 0xFF) : Vector256.Create(v[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> WithLast(Vector256<double> v, Vector256<double> last) =>
        Avx.IsSupported ? Avx.Blend(v, last, 0b1000) : v.WithElement(3, last[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<T> AlignedSum(Vec3<T> a, Vec3<T> b)
    {
        Vector256<double> excess = LastInAll(a.lanes - b.lanes);
        Vector256<double> sum = AtMostOne(excess) * a.lanes + AtMostOne(-excess) * b.lanes;
        return InRange(sum, Vector256.MaxNative(a.lanes, b.lanes));
    }

    /// <summary>min(2^power, 1) for a whole power, and 0 under 2⁻¹⁰²². Adding 2⁵² leaves the power in the low bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> AtMostOne(Vector256<double> power)
    {
        Vector256<double> clamped = Vector256.MaxNative(
            Vector256.MinNative(power, default),
            Vector256.Create((double)-Exponents.FieldOfOne)
        );
        Vector256<double> field =
            clamped + Vector256.Create((double)((1L << Exponents.MantissaBits) + Exponents.FieldOfOne));
        return (field.AsInt64() << Exponents.MantissaBits).AsDouble();
    }

    /// <summary>The mantissas of one vector with the exponent of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec3<T> InRange(Vector256<double> mantissas, Vector256<double> exponent)
    {
        Vector256<double> size = Vector256.Abs(WithLast(mantissas, default));
        Vector256<double> whole = WithLast(mantissas, exponent);
        return new(
            Vector256.GreaterThanAny(size, Vector256.Create(1 / Exponents.Largest))
            && Vector256.LessThanAll(size, Vector256.Create(Exponents.Largest))
                ? whole
                : Reset(whole)
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector256<double> Reset(Vector256<double> v)
    {
        double size = Math.Abs(v[0]) + Math.Abs(v[1]) + Math.Abs(v[2]);
        if (size == 0)
        {
            return default;
        }

        int power = double.IsFinite(size) ? Math.ILogB(size) : 0;
        return Vector256.Create(
            Math.ScaleB(v[0], -power),
            Math.ScaleB(v[1], -power),
            Math.ScaleB(v[2], -power),
            v[3] + power
        );
    }
}
