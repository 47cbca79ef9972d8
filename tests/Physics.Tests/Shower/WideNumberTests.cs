using CsCheck;
using PeterO.Numbers;

namespace JetRecoil.Tests;

/// <summary>The wide number and vector against arithmetic of 700 bits and any exponent.</summary>
public class WideNumberTests
{
    private const double Ulp = 2.3e-16;

    /// <summary>Exponents that are equal, near, or further apart than a double reaches; mantissas up to their slack.</summary>
    private static readonly Gen<Wide> Numbers = Gen.Select(
        Gen.Bool,
        Gen.Double[1, 2],
        Gen.Int[-63, 62],
        Gen.OneOf(Gen.Int[-70, 70], Gen.Int[-1200, 1200], Gen.Int[-20_000_000, 20_000_000]),
        (negative, digits, drift, power) =>
            Wide.FromParts(Math.ScaleB(negative ? -digits : digits, drift), Exponents.Bias - 600_000 + power)
    );

    private static readonly Gen<Vec3<Wide>> Vectors = Gen.Select(Numbers, Gen.Double[-1, 1].Array[3], (size, parts) =>
        size * (Vec3<Wide>)new Vec3(parts[0], parts[1], parts[2] + 1.5)
    );

    [Fact]
    public void Arithmetic_is_correctly_rounded() =>
        Gen.Select(Numbers, Numbers)
            .Holds(cases: 3000, property: pair =>
            {
                (Wide a, Wide b) = pair;
                AssertClose(Exact(a) + Exact(b), a + b, Ulp / 2);
                AssertClose(Exact(a) - Exact(b), a - b, Ulp / 2);
                AssertClose(Exact(a) * Exact(b), a * b, Ulp / 2);
                AssertClose(Exact(a) / Exact(b), a / b, Ulp / 2);
                AssertClose(Exact(a) * Exact(a), Wide.Sqrt(a * a) * Wide.Sqrt(a * a), 3 * Ulp);
                Assert.Equal(Exact(a).Value.CompareTo(Exact(b).Value) < 0, a < b);
                Assert.Equal(a < b ? (a, b) : (b, a), (Wide.Min(a, b), Wide.Max(a, b)));
            });

    [Fact]
    public void A_zero_swallows_nothing() =>
        Gen.Select(Numbers, Numbers, Vectors, Vectors)
            .Holds(input =>
            {
                (Wide a, Wide b, Vec3<Wide> u, Vec3<Wide> v) = input;
                AssertClose(Exact(b), a - a + b, 0);
                AssertClose(Exact(b), 0 * a * 0 + Wide.Sqrt(default) + b, 0);
                AssertClose(Exact(v.Norm2), (u - u + u.Cross(u) + v).Norm2, 0);
            });

    [Fact]
    public void A_long_product_does_not_overflow_its_mantissa()
    {
        Wide product = 1;
        for (int i = 0; i < 100_000; i++)
        {
            product *= 0.003;
        }

        Assert.Equal(100_000 * Math.Log(0.003), Wide.Log(product), 1e-9);
    }

    [Fact]
    public void Exponentials_and_logarithms_keep_their_digits() =>
        Gen.OneOf(Gen.Double[-1, 1], Gen.Double[-700, 700], Gen.Double[-2e7, 2e7])
            .Holds(cases: 400, property: x =>
            {
                var exact = new Big(
                    EFloat.FromDouble(x).Exp(EContext.ForPrecisionAndRounding(100, ERounding.HalfEven))
                );

                AssertClose(exact, Wide.Exp(x), 2 * Ulp);
                Assert.Equal(x, Wide.Log(Wide.Exp(x)), 2 * Ulp * Math.Max(1, Math.Abs(x)));
                Assert.InRange(x - Wide.RoughLog(Wide.Exp(x)), -1e-8, Exponents.RoughLogError);
                if (Math.Abs(x) < 700)
                {
                    AssertClose(exact, Narrow.Exp(0, x).Second.ToDouble(), 2 * Ulp);
                }
            });

    [Theory]
    [InlineData(0.0)]
    [InlineData(-1.5)]
    [InlineData(1e-300)]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    public void A_double_comes_back_as_it_was(double x) => Assert.Equal(x, ((Wide)x).ToDouble());

    [Fact]
    public void Out_of_a_doubles_range_a_value_becomes_zero_or_infinite() =>
        Assert.Equal((0, double.PositiveInfinity), (Wide.Exp(-1e5).ToDouble(), Wide.Exp(1e5).ToDouble()));

    [Fact]
    public void Vectors_are_good_to_rounding_of_their_length() =>
        Gen.Select(Vectors, Vectors)
            .Holds(cases: 1000, property: pair =>
            {
                (Vec3<Wide> a, Vec3<Wide> b) = pair;
                (BigVector p, BigVector q) = (Exact(a), Exact(b));
                static double SquareOf(BigVector error, Big scale) => (double)(error.Dot3(error) / scale);

                Assert.InRange(SquareOf(p + q - Exact(a + b), p.Dot3(p) + q.Dot3(q)), 0, Ulp * Ulp);
                Assert.InRange(SquareOf(p - q - Exact(a - b), p.Dot3(p) + q.Dot3(q)), 0, Ulp * Ulp);
                Assert.InRange(SquareOf(p.Cross(q) - Exact(a.Cross(b)), p.Dot3(p) * q.Dot3(q)), 0, 4 * Ulp * Ulp);
                AssertClose(p.Dot3(p), a.Norm2, 2 * Ulp);
            });

    private static Big Exact(double mantissa, long exponent) =>
        mantissa == 0 ? 0 : new Big(EFloat.FromDouble(mantissa).ScaleByPowerOfTwo((int)(exponent - Exponents.Bias)));

    private static Big Exact(Wide x) => Exact(x.Mantissa, x.Exponent);

    private static BigVector Exact(Vec3<Wide> v) =>
        new(0, Exact(v.X, v.Exponent), Exact(v.Y, v.Exponent), Exact(v.Z, v.Exponent));

    private static void AssertClose(Big expected, Wide actual, double tolerance) =>
        Assert.InRange(Math.Abs((double)((Exact(actual) - expected) / expected)), 0, tolerance);
}
