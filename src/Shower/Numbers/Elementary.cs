using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static JetRecoil.Shower.ElementaryTables;

namespace JetRecoil.Shower;

/// <summary>
/// Exponentials and logarithms that give the same bits on every machine. The platform's differ with the C library and
/// the processor; these use only sums, products, quotients and roots, which IEEE 754 rounds in one way. Errors are in
/// units of the last place (ulp).
/// </summary>
internal static class Elementary
{
    /// <summary>Up to here, e^±x and the correction to it are normal doubles.</summary>
    private const double Ordinary = 660;

    private const int Steps = 1 << PowerBits;
    private const long BitsOfSmallestNormal = 1L << Exponents.MantissaBits;
    private const long BitsOfInfinity = 0x7FF0000000000000;

    /// <summary>Within 0.52 ulp, and 1 for a subnormal result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x) => Math.Abs(x) < Ordinary ? ScaledExp(x, 0, 0) : ExtremeExp(x, 0);

    /// <summary>Within 0.52 ulp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x)
    {
        if (!IsPositiveNormal(x))
        {
            return ExtremeLog(x).High;
        }

        (double high, double low) = LogInParts(x, 0);
        return high + low;
    }

    /// <summary>x^y for x ≥ 0. Within 0.6 ulp while |y| ≤ 10, and the error grows by 1 ulp for each 100 of |y|.</summary>
    public static double Pow(double x, double y)
    {
        (double high, double low) = IsPositiveNormal(x) ? LogInParts(x, 0) : ExtremeLog(x);
        if (!double.IsFinite(y * high))
        {
            return y == 0 || x == 1 ? 1 : Exp(y * high);
        }

        // y ln x, with a first part that is exact.
        double ln = Leading(high + low);
        double head = Leading(y) * ln;
        double tail = (y - Leading(y)) * ln + y * (high - ln + low);
        return Math.Abs(head) < Ordinary ? ScaledExp(head, tail, 0) : ExtremeExp(head, tail);
    }

    public static double Square(double x) => x * x;

    /// <summary>By n products, for small n and either sign of x.</summary>
    public static double Power(double x, int n) => n == 0 ? 1 : x * Power(x, n - 1);

    /// <summary>Within 2 ulp.</summary>
    public static double Cosh(double x) => (Exp(x) + Exp(-x)) / 2;

    /// <summary>Within 2 ulp. Under 1 the difference of exponentials would cancel, and the series is used.</summary>
    public static double Sinh(double x) =>
        Math.Abs(x) < 1 ? x + x * Trigonometry.OddTail(x * x) : (Exp(x) - Exp(-x)) / 2;

    /// <summary>√(x² + y²) with no overflow on the way, within 2 ulp.</summary>
    public static double Hypot(double x, double y)
    {
        double larger = Math.Max(Math.Abs(x), Math.Abs(y));
        double smaller = Math.Min(Math.Abs(x), Math.Abs(y));
        return larger is 0 or double.PositiveInfinity ? larger : larger * Math.Sqrt(1 + Square(smaller / larger));
    }

    /// <summary>e^(x + tail) / 2^shift, as 2^(k/128) e^r with |r| ≤ ln 2/256. The tail is under 10⁻⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ScaledExp(double x, double tail, long shift)
    {
        double rounded = x * (Steps / Exponents.Ln2) + Exponential.Rounder;
        long k = BitConverter.DoubleToInt64Bits(rounded) - BitConverter.DoubleToInt64Bits(Exponential.Rounder);
        double steps = rounded - Exponential.Rounder;
        double r = x - steps * (Ln2High / Steps) - (steps * (Ln2Low / Steps) - tail);
        ref (double Value, double Excess) entry = ref Powers.At((int)k & (Steps - 1));
        double scale = BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(entry.Value) + (((k >> PowerBits) - shift) << Exponents.MantissaBits)
        );
        double r2 = r * r;
        double series = entry.Excess + r + r2 * (1.0 / 2 + r * (1.0 / 6)) + r2 * r2 * (1.0 / 24 + r * (1.0 / 120));
        return scale + scale * series;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExtremeExp(double x, double tail) =>
        x switch
        {
            < -746 => 0,
            < 0 => Math.ScaleB(ScaledExp(x, tail, -512), -512),
            < 710 => Math.ScaleB(ScaledExp(x, tail, 512), 512),
            _ => x * double.PositiveInfinity,
        };

    /// <summary>ln(x / 2^shift), from x = 2^k (1 + r)/Inverse with |r| under 0.005.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble LogInParts(double x, long shift)
    {
        long bits = BitConverter.DoubleToInt64Bits(x);
        long offset = bits - BitsOfLowest;
        long k = offset >> Exponents.MantissaBits;
        double z = BitConverter.Int64BitsToDouble(bits - (k << Exponents.MantissaBits));
        ref (double Inverse, double High, double Low) entry = ref Logs.At(
            (int)(offset >> (Exponents.MantissaBits - LogBits)) & ((1 << LogBits) - 1)
        );

        // Inverse has nine bits, so neither product rounds.
        double r = Leading(z) * entry.Inverse - 1 + (z - Leading(z)) * entry.Inverse;
        double power = k - shift;
        double whole = power * Ln2High + entry.High;
        double high = whole + r;
        double r2 = r * r;
        double series =
            r2 * (r * (1.0 / 3) - 1.0 / 2)
            + r2 * r2 * (r * (1.0 / 5) - 1.0 / 4 + r2 * (r * (1.0 / 7) - 1.0 / 6));
        return new(high, whole - high + r + (power * Ln2Low + entry.Low) + series);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DoubleDouble ExtremeLog(double x) =>
        x switch
        {
            0 => double.NegativeInfinity,
            double.PositiveInfinity => x,
            > 0 => LogInParts(Math.ScaleB(x, 64), 64) + 0,
            _ => double.NaN,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPositiveNormal(double x) =>
        (ulong)(BitConverter.DoubleToInt64Bits(x) - BitsOfSmallestNormal) < BitsOfInfinity - BitsOfSmallestNormal;

    /// <summary>The first 26 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Leading(double x) =>
        (Vector128.CreateScalarUnsafe(x) & Vector128.Create(-1L << 27).AsDouble()).ToScalar();
}
