using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>A plain double, as an <see cref="IReal{T}"/>. It compiles to the double's own instructions.</summary>
internal readonly struct Narrow(double value) : IReal<Narrow>
{
    /// <summary>k_t² must stay a normal double, with room for the factors beside it.</summary>
    public const double LowestLnKt = -335;

    private readonly double value = value;

    public static Narrow Huge => 1e100;

    public double Mantissa => value;

    public long Exponent => Exponents.Bias;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Narrow(double value) => Unsafe.BitCast<double, Narrow>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow operator +(Narrow a, Narrow b) => Unsafe.BitCast<double, Narrow>(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow operator -(Narrow a, Narrow b) => Unsafe.BitCast<double, Narrow>(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow operator *(Narrow a, Narrow b) => Unsafe.BitCast<double, Narrow>(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow operator /(Narrow a, Narrow b) => Unsafe.BitCast<double, Narrow>(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator <(Narrow a, Narrow b) => a.value < b.value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool operator >(Narrow a, Narrow b) => a.value > b.value;

    public static Narrow FromParts(double mantissa, long exponent) => mantissa;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow Min(Narrow a, Narrow b) => double.MinNative(a.value, b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow Max(Narrow a, Narrow b) => double.MaxNative(a.value, b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Narrow Sqrt(Narrow x) => Math.Sqrt(x.value);

    public static Narrow Exp(double x) => Elementary.Exp(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Narrow First, Narrow Second) Exp(double first, double second)
    {
        Vector128<double> mantissas = Exponential.Mantissas(
            Vector128.Create(first, second),
            out Vector128<long> powers
        );
        Vector128<double> values = (mantissas.AsInt64() + (powers << Exponents.MantissaBits)).AsDouble();
        return (values[0], values[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(Narrow x) => Elementary.Log(x.value);

    public static double RoughLog(Narrow x) => Exponents.RoughLog(x.value);

    public double ToDouble() => value;
}
