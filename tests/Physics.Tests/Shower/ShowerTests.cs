using CsCheck;

namespace JetRecoil.Tests;

public class ShowerTests
{
    [Theory]
    [InlineData("jet-recoil", "qq", 1_000_000)]
    [InlineData("jet-recoil", "gg", 200_000)]
    [InlineData("panlocal", "qq", 200_000)]
    public void Momentum_is_conserved(string scheme, string process, int events)
    {
        DipoleShower shower = Run.PhysicalShower(scheme, process, "leading");
        double worst = 0;
        for (int number = 0; number < events; number++)
        {
            PartonEvent partons = shower.Generate(1, number);
            (Vec3 momentum, double energy) = (default, 0);
            for (int i = 0; i < partons.Count; i++)
            {
                (momentum, energy) = (momentum + partons.Momentum(i), energy + partons.Energy(i));
            }

            worst = Math.Max(worst, Math.Max(momentum.Norm, Math.Abs(energy - 1)));
        }

        Assert.InRange(worst, 0, 1e-10);
    }

    [Fact]
    public void Colour_and_flavour_are_conserved() =>
        Gen.Select(Gen.Long, Gen.OneOf("qq", "gg"), Gen.OneOf("jet-recoil", "panlocal"))
            .Holds(input =>
            {
                PartonEvent partons = Run.PhysicalShower(input.Item3, input.Item2, "segment").Generate(2, input.Item1);
                int[] colours = [.. partons.Indices().Select(partons.Colour).Where(line => line != 0).Order()];
                int[] quarks = [.. partons.Indices().Select(partons.PdgId).Where(id => id != 21).Order()];

                Assert.Equal(
                    colours.Distinct(),
                    partons.Indices().Select(partons.Anticolour).Where(line => line != 0).Order()
                );
                Assert.Equal(quarks, quarks.Select(id => -id).Order());
                Assert.All(partons.Indices(), i =>
                    Assert.Equal(
                        (partons.PdgId(i) > 0, partons.PdgId(i) is 21 or < 0),
                        (partons.Colour(i) > 0, partons.Anticolour(i) > 0)
                    )
                );
                Assert.All(partons.Indices(), i => Assert.NotEqual(partons.Colour(i), partons.Anticolour(i)));
            });

    [Fact]
    public void An_event_does_not_depend_on_those_before_it()
    {
        DipoleShower used = Run.PhysicalShower("jet-recoil", "gg", "segment"),
            fresh = Run.PhysicalShower("jet-recoil", "gg", "segment");
        for (int number = 0; number < 500; number++)
        {
            used.Generate(7, number);
        }

        PartonEvent a = used.Generate(7, 123),
            b = fresh.Generate(7, 123);

        Assert.Equal(b.Indices().Select(b.Momentum), a.Indices().Select(a.Momentum));
    }

    [Fact]
    public void The_rough_logarithm_stays_within_its_stated_bounds() =>
        Gen.Double[-700, 5]
            .Holds(x => Assert.InRange(x - Exponents.RoughLog(Math.Exp(x)), -1e-12, 0.06), cases: 2000);

    [Fact]
    public void The_kernels_are_probabilities() =>
        Gen.Select(Gen.Double[0, 1], Gen.Double[-2, 2])
            .Holds(input =>
            {
                Assert.InRange(
                    SplittingKernels.GluonEmission(true, input.Item1)
                        + SplittingKernels.PairCreation(true, input.Item1),
                    0.5,
                    1
                );
                Assert.Equal(
                    1,
                    new PolynomialPartition().Share(input.Item2) + new PolynomialPartition().Share(-input.Item2),
                    1e-15
                );
            });

    [Theory]
    [InlineData(0.118, -7.0)]
    [InlineData(0.118, 0.5)]
    [InlineData(-0.1, -3.0)]
    [InlineData(0.001, -400.0)]
    [InlineData(double.NaN, -3.0)]
    public void Impossible_settings_are_refused(double alphaS, double lnCutoff) =>
        Assert.Throws<ArgumentException>(() =>
            new DipoleShower(
                new ShowerSettings(BornProcess.QQ, ColourScheme.Leading, alphaS, lnCutoff),
                RecoilSchemes.JetRecoil
            )
        );
}
