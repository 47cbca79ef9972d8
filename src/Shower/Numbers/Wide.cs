using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>
/// A double's 53 bits with an exponent of 40, for scales like e^−420000. Sums, products, quotients and roots round
/// exactly as a double's do.
/// </summary>
internal readonly struct Wide : IReal<Wide>
{
    private Wide(double mantissa, long exponent)
    {
        Mantissa = mantissa;
        Exponent = exponent;
    }

    public static Wide Huge => new(1, Exponents.Bias + (1 << 25));

    public double Mantissa { get; }

    public long Exponent { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Wide(double value) => InRange(value, Exponents.Bias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator +(Wide a, Wide b)
    {
        long exponent = Exponents.Align(a.Exponent, b.Exponent, out double scaleA, out double scaleB);
        return InRange(a.Mantissa * scaleA + b.Mantissa * scaleB, exponent);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator -(Wide a, Wide b) => a + new Wide(-b.Mantissa, b.Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator *(Wide a, Wide b) =>
        InRange(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent - Exponents.Bias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide operator /(Wide a, Wide b) =>
        InRange(a.Mantissa / b.Mantissa, a.Exponent - b.Exponent + Exponents.Bias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Wide a, Wide b)
    {
        Exponents.Align(a.Exponent, b.Exponent, out double scaleA, out double scaleB);
        return a.Mantissa * scaleA < b.Mantissa * scaleB;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Wide a, Wide b) => b < a;

    public static Wide Of<T>(T value)
        where T : struct, IReal<T> => InRange(value.Mantissa, value.Exponent);

    public T As<T>()
        where T : struct, IReal<T> => typeof(T) == typeof(Wide) ? T.FromParts(Mantissa, Exponent) : ToDouble();

    public static Wide FromParts(double mantissa, long exponent) => new(mantissa, exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Min(Wide a, Wide b) => a < b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Max(Wide a, Wide b) => a > b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Sqrt(Wide x) =>
        InRange(Math.Sqrt(x.Mantissa * (1 + (x.Exponent & 1))), (x.Exponent + Exponents.Bias) >> 1);

    public static Wide Exp(double x) => Exp(x, 0).First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Wide First, Wide Second) Exp(double first, double second)
    {
        Vector128<double> mantissas = Exponential.Mantissas(
            Vector128.Create(first, second),
            out Vector128<long> powers
        );
        return (new Wide(mantissas[0], powers[0] + Exponents.Bias), new Wide(mantissas[1], powers[1] + Exponents.Bias));
    }

    public static double Log(Wide x)
    {
        double power = x.Exponent - Exponents.Bias;
        return power * Exponential.Ln2High + (power * Exponential.Ln2Low + Elementary.Log(x.Mantissa));
    }

    public static double RoughLog(Wide x) =>
        Exponents.RoughLog(x.Mantissa) + (x.Exponent - Exponents.Bias) * Exponents.Ln2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ToDouble() => Exponents.Apply(Mantissa, Exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide InRange(double mantissa, long exponent) =>
        Exponents.IsInRange(mantissa) ? new Wide(mantissa, exponent) : Reset(mantissa, exponent);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Wide Reset(double mantissa, long exponent)
    {
        if (mantissa == 0)
        {
            return default;
        }

        int power = double.IsFinite(mantissa) ? Math.ILogB(mantissa) : 0;
        return new Wide(Math.ScaleB(mantissa, -power), exponent + power);
    }
}
