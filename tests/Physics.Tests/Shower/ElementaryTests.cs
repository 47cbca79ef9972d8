using CsCheck;
using JetRecoil.Shower;
using MathNet.Numerics;
using PeterO.Numbers;

namespace JetRecoil.Tests;

/// <summary>Our own functions against 120-bit arithmetic, in units of the last place.</summary>
public class ElementaryTests
{
    private static readonly EContext Bits = EContext.ForPrecisionAndRounding(120, ERounding.HalfEven);

    private static readonly Dictionary<string, (Func<double, double> Own, Func<EFloat, EFloat> Exact)> Functions = new()
    {
        ["exp"] = (Elementary.Exp, x => x.Exp(Bits)),
        ["log"] = (Elementary.Log, x => x.Log(Bits)),
        ["cosh"] = (Elementary.Cosh, x => (x.Exp(Bits) + (-x).Exp(Bits)) * 0.5),
        ["sinh"] = (Elementary.Sinh, x => (x.Exp(Bits) - (-x).Exp(Bits)) * 0.5),
        ["cos"] = (x => Trigonometry.CosSin(x).Cos, x => Series(x, 0)),
        ["sin"] = (x => Trigonometry.CosSin(x).Sin, x => Series(x, 1)),
        ["hypot"] = (x => Elementary.Hypot(x, 3e200), x => (x * x + (EFloat)3e200 * 3e200).Sqrt(Bits)),
    };

    [Theory]
    [InlineData("exp", -1, 1, 0.52)]
    [InlineData("exp", -708, 709.7, 0.52)]
    [InlineData("exp", -745, -708, 1)]
    [InlineData("log", 0.6, 1.5, 0.52)]
    [InlineData("log", 0.99, 1.01, 0.52)]
    [InlineData("log", 1 - 1e-9, 1 + 1e-9, 0.52)]
    [InlineData("log", 0, 1e-310, 0.52)]
    [InlineData("log", 0, 1e300, 0.52)]
    [InlineData("cosh", -30, 30, 2)]
    [InlineData("sinh", -3, 3, 2)]
    [InlineData("cos", -7, 7, 2)]
    [InlineData("sin", -7, 7, 2)]
    [InlineData("sin", 1e5, 1e6, 2)]
    [InlineData("hypot", -1e201, 1e201, 2)]
    public void A_function_is_as_good_as_it_says(string name, double from, double to, double ulps)
    {
        (Func<double, double> own, Func<EFloat, EFloat> exact) = Functions[name];
        var random = new RandomSource(1, 0);
        for (int i = 0; i < 200; i++)
        {
            double x = from + (to - from) * random.Uniform();
            Assert.InRange(Ulps(own(x), exact(x)), 0, ulps);
        }
    }

    [Theory]
    [InlineData(10, 0.6)]
    [InlineData(300, 3.6)]
    public void A_power_is_as_good_as_it_says(double largestExponent, double ulps)
    {
        var random = new RandomSource(1, 0);
        for (int i = 0; i < 200; i++)
        {
            double x = Math.Exp(600 / largestExponent * (2 * random.Uniform() - 1));
            double y = largestExponent * (2 * random.Uniform() - 1);
            Assert.InRange(Ulps(Elementary.Pow(x, y), (EFloat.FromDouble(x).Log(Bits) * y).Exp(Bits)), 0, ulps);
        }
    }

    [Fact]
    public void Special_arguments_give_what_the_platform_gives()
    {
        const double Infinity = double.PositiveInfinity;
        Assert.All([0, 1, Infinity, -Infinity, double.NaN, 800, -800], x =>
            Assert.Equal(Math.Exp(x), Elementary.Exp(x))
        );
        Assert.All([0, -0.0, 1, -1, Infinity, -Infinity, double.NaN, double.Epsilon, double.MaxValue], x =>
            Assert.Equal(Math.Log(x), Elementary.Log(x))
        );
        Assert.All(
            from x in (double[])[0, 1, 4, 0.25, Infinity, double.NaN]
            from y in (double[])[0, 0.5, 1, -2, 2000, -2000, 1e300, Infinity, -Infinity, double.NaN]
            select (x, y),
            pair => Assert.Equal(Math.Pow(pair.x, pair.y), Elementary.Pow(pair.x, pair.y))
        );
    }

    [Fact]
    public void The_gamma_function_agrees_with_another_method() =>
        Gen.Double[0.5, 40]
            .Holds(x =>
            {
                Assert.Equal(SpecialFunctions.GammaLn(x), Gamma.Ln(x), 2e-14 * Math.Max(1, Math.Abs(Gamma.Ln(x))));
                Assert.Equal(SpecialFunctions.DiGamma(x), Gamma.Digamma(x), 2e-14);
            });

    private static double Ulps(double own, EFloat exact)
    {
        double size = Math.Abs(exact.ToDouble());
        return (own - exact).Divide(Math.BitIncrement(size) - size, Bits).Abs().ToDouble();
    }

    /// <summary>The cosine from order 0, and the sine from order 1.</summary>
    private static EFloat Series(EFloat x, int firstOrder)
    {
        EFloat turn = 2 * EFloat.PI(Bits);
        x -= turn * Math.Round(x.ToDouble() / Math.Tau);
        EFloat term = firstOrder == 0 ? 1 : x;
        EFloat sum = term;
        for (int n = firstOrder + 2; n < 60; n += 2)
        {
            term = (-term * x * x).Divide(n * (n - 1), Bits);
            sum = sum.Add(term, Bits);
        }

        return sum;
    }
}
