using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Analysis;

/// <summary>
/// Four numbers at a time. All vector code is four lanes wide and unfused, so it gives the same bits with or without AVX.
/// Wide mantissas are never reset here, so a formula may multiply only a few.
/// </summary>
/// <param name="Mantissas">In <see cref="Narrow"/>, the values.</param>
/// <param name="Powers">The stored exponents; unused in <see cref="Narrow"/>.</param>
internal readonly record struct Lanes<T>(Vector256<double> Mantissas, Vector256<long> Powers)
    where T : struct, IReal<T>
{
    /// <summary>The sum of the four.</summary>
    public T Total => this[0] + this[1] + this[2] + this[3];

    /// <summary>
    /// Positive doubles that rise with the values, which must not be negative. In <see cref="Wide"/> their bits are the
    /// binary logarithm, to 2⁻³⁵.
    /// </summary>
    public Vector256<double> SortKeys
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            const int FractionBits = 35;
            const long LowestPower = -(1 << 26);
            if (typeof(T) == typeof(Narrow))
            {
                return Mantissas;
            }

            Vector256<long> one = Vector256.Create(Exponents.BitsOfOne);
            Vector256<long> whole = Vector256.Max(
                Powers - Vector256.Create(Exponents.Bias),
                Vector256.Create(LowestPower)
            );
            Vector256<long> rest = (Mantissas.AsInt64() - one) >> (Exponents.MantissaBits - FractionBits);
            return (one + (whole << FractionBits) + rest).AsDouble();
        }
    }

    private T this[int lane] => T.FromParts(Mantissas[lane], Powers[lane]) * 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes<T>(T value) =>
        new(Vector256.Create(value.Mantissa), typeof(T) == typeof(Narrow) ? default : Vector256.Create(value.Exponent));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator +(Lanes<T> a, Lanes<T> b)
    {
        if (typeof(T) == typeof(Narrow))
        {
            return new(a.Mantissas + b.Mantissas, default);
        }

        Vector256<long> powers = Lanes.Align(a.Powers, b.Powers, out Vector256<double> p, out Vector256<double> q);
        Vector256<double> sum = p * a.Mantissas + q * b.Mantissas;
        return new(sum, Lanes.ClearedWhereZero(powers, sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator -(Lanes<T> a, Lanes<T> b) =>
        typeof(T) == typeof(Narrow)
            ? new(a.Mantissas - b.Mantissas, default)
            : a + new Lanes<T>(-b.Mantissas, b.Powers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> operator *(Lanes<T> a, Lanes<T> b) =>
        new(a.Mantissas * b.Mantissas, typeof(T) == typeof(Narrow) ? default : Lanes.OfProduct(a.Powers, b.Powers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes<T> Min(Lanes<T> a, Lanes<T> b)
    {
        if (typeof(T) == typeof(Narrow))
        {
            return new(Vector256.MinNative(a.Mantissas, b.Mantissas), default);
        }

        Vector256<double> first = Vector256.LessThan((a - b).Mantissas, Vector256<double>.Zero);
        return new(
            Vector256.ConditionalSelect(first, a.Mantissas, b.Mantissas),
            Vector256.ConditionalSelect(first.AsInt64(), a.Powers, b.Powers)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> Sqrt() =>
        typeof(T) == typeof(Narrow)
            ? new(Vector256.Sqrt(Mantissas), default)
            : new(
                Vector256.Sqrt(Mantissas * Lanes.PowerOfTwo(Powers & Vector256<long>.One)),
                (Powers + Vector256.Create(Exponents.Bias)) >> 1
            );

    /// <summary>Negative values become zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> AtLeastZero() => Where(Vector256.GreaterThan(Mantissas, Vector256<double>.Zero).AsInt64());

    /// <summary>Zero in the lanes whose mask is clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes<T> Where(Vector256<long> mask) =>
        new(Mantissas & mask.AsDouble(), typeof(T) == typeof(Narrow) ? default : Powers & mask);
}

/// <summary><see cref="Exponents"/>, four at a time.</summary>
internal static class Lanes
{
    public const int Count = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<long> Align(
        Vector256<long> a,
        Vector256<long> b,
        out Vector256<double> scaleA,
        out Vector256<double> scaleB
    )
    {
        Vector256<long> larger = Vector256.Max(a, b);
        scaleA = PowerOfTwo(a - larger);
        scaleB = PowerOfTwo(b - larger);
        return larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<long> OfProduct(Vector256<long> a, Vector256<long> b) =>
        a + b - Vector256.Create(Exponents.Bias);

    /// <summary>A zero that kept its exponent would swallow whatever smaller number is added to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<long> ClearedWhereZero(Vector256<long> powers, Vector256<double> size) =>
        Vector256.AndNot(powers, Vector256.Equals(size, Vector256<double>.Zero).AsInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> PowerOfTwo(Vector256<long> power) =>
        (
            Vector256.Max(power + Vector256.Create(Exponents.FieldOfOne), Vector256<long>.Zero)
            << Exponents.MantissaBits
        ).AsDouble();
}
