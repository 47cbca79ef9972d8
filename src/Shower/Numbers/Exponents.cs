using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The arithmetic on binary exponents that wide numbers and wide vectors share. It has no branches.</summary>
internal static class Exponents
{
    /// <summary>Added to every stored exponent, so that a cleared number is a zero that lies under all others.</summary>
    public const long Bias = 1L << 40;

    public const double Ln2 = 0.6931471805599453;

    /// <summary>How far ln x can exceed <see cref="RoughLog"/>.</summary>
    public const double RoughLogError = 0.06;

    public const int MantissaBits = 52;

    /// <summary>The exponent field of the double 1.</summary>
    public const long FieldOfOne = 1023;

    public const long BitsOfOne = FieldOfOne << MantissaBits;

    /// <summary>
    /// A mantissa may drift this many powers of two from 1 before it is reset. Hardly any does, so the test is always
    /// predicted; and a product of several still fits a double.
    /// </summary>
    private const int Slack = 64;

    /// <summary>2^<see cref="Slack"/>.</summary>
    public const double Largest = 2.0 * (1UL << (Slack - 1));

    /// <summary>False for zero, too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInRange(double mantissa) =>
        ((ulong)BitConverter.DoubleToInt64Bits(mantissa) << 1 >> (MantissaBits + 1)) - (FieldOfOne - Slack) < 2 * Slack;

    /// <summary>The larger of two exponents, and the factors that bring each mantissa to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Align(long a, long b, out double scaleA, out double scaleB)
    {
        long larger = a - Negative(a - b);
        scaleA = PowerOfTwo(a - larger);
        scaleB = PowerOfTwo(b - larger);
        return larger;
    }

    /// <summary>A mantissa times two to a stored exponent. It takes two steps, as the factor alone may not fit a double.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(double mantissa, long exponent)
    {
        long power = 2 * FieldOfOne + Negative(exponent - Bias - 2 * FieldOfOne);
        return mantissa * PowerOfTwo(power >> 1) * PowerOfTwo(power - (power >> 1));
    }

    /// <summary>The logarithm, interpolated linearly between powers of two by reading the bits as an integer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double RoughLog(double x) =>
        (BitConverter.DoubleToInt64Bits(x) - BitsOfOne) * (Ln2 / (1L << MantissaBits));

    /// <summary>2^power for powers up to 1023; 0 under −1022.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOfTwo(long power)
    {
        long field = power + FieldOfOne;
        return BitConverter.Int64BitsToDouble((field - Negative(field)) << MantissaBits);
    }

    /// <summary>min(x, 0).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Negative(long x) => x & (x >> 63);
}
