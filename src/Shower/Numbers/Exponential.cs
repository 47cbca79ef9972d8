using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>e^x for two arguments at once, with no call and no table.</summary>
internal static class Exponential
{
    /// <summary>ln 2 in two parts. The first has 26 bits, so that its product with an exponent is exact.</summary>
    public const double Ln2High = 0.6931471675634384;
    public const double Ln2Low = 1.2996506893889889e-08;

    /// <summary>Adding this rounds to an integer, and leaves that integer in the low bits.</summary>
    public const double Rounder = 3L << 51;

    /// <summary>
    /// e^x = 2^power e^r with |r| ≤ ln 2/2, and e^r from its series up to r¹³. It is good to two units in the last place
    /// for |x| up to 9×10⁷.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Mantissas(Vector128<double> x, out Vector128<long> powers)
    {
        Vector128<double> shifted = x * (1 / Exponents.Ln2) + Vector128.Create(Rounder);
        Vector128<double> power = shifted - Vector128.Create(Rounder);
        powers = shifted.AsInt64() - Vector128.Create(Rounder).AsInt64();

        Vector128<double> r = x - power * Ln2High - power * Ln2Low;
        Vector128<double> r2 = r * r;
        Vector128<double> r4 = r2 * r2;
        Vector128<double> low = Line(r, 1.0 / 2, 1.0 / 6) + r2 * Line(r, 1.0 / 24, 1.0 / 120);
        Vector128<double> middle = Line(r, 1.0 / 720, 1.0 / 5040) + r2 * Line(r, 1.0 / 40320, 1.0 / 362880);
        Vector128<double> high =
            Line(r, 1.0 / 3628800, 1.0 / 39916800) + r2 * Line(r, 1.0 / 479001600, 1.0 / 6227020800);
        return Vector128<double>.One + (r + r2 * (low + r4 * (middle + r4 * high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Line(Vector128<double> r, double constant, double slope) =>
        Vector128.Create(constant) + r * slope;
}
