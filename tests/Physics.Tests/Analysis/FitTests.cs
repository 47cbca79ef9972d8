namespace JetRecoil.Tests;

public class FitTests
{
    private static readonly double[] Couplings = [0.0224, 0.0168, 0.0112, 0.0084, 0.0056];

    [Fact]
    public void The_fit_reproduces_an_independent_one()
    {
        double[] deltas = [-0.47, -1.56, -2.56, -2.90, -3.48],
            errors = [0.27, 0.16, 0.10, 0.09, 0.07];

        Extrapolation fit = Extrapolation.Of(Couplings.Select((x, i) => new FitPoint(x, deltas[i], errors[i])))!;

        // The inputs are rounded to two digits.
        Assert.Equal(-4.39, fit.Delta0, 0.02);
        Assert.Equal(0.27, fit.StatError, 0.02);
        Assert.Equal(
            (Verdict.Inconsistent, 2),
            (VerdictRule.Judge(new Evidence(fit.Delta0, fit.StatError, fit.SystError, 1)).Verdict, fit.DegreesOfFreedom)
        );
    }

    [Fact]
    public void The_systematic_is_the_distance_to_the_line_through_the_three_smallest()
    {
        Extrapolation fit = Extrapolation.Of(
            Enumerable.Range(1, 5).Reverse().Select(x => new FitPoint(x, 7 + x * x, 1))
        )!;

        Assert.Equal(7, fit.Delta0, 1e-10);
        Assert.Equal(10.0 / 3, fit.SystError, 1e-10);
        Assert.Equal(Math.Sqrt(4.6), fit.StatError, 1e-10);
        Assert.Equal(0, fit.Central.Chi2, 1e-15);
    }

    [Fact]
    public void Three_points_give_a_line_and_two_give_nothing()
    {
        FitPoint[] points = [new(1, 1, 1), new(2, 4, 1), new(3, 9, 1)];

        Extrapolation fit = Extrapolation.Of(points)!;

        Assert.Equal(-10.0 / 3, fit.Delta0, 1e-10);
        Assert.Equal(4.0 / 3, fit.SystError, 1e-10);
        Assert.Equal(2.0 / 3, fit.Central.Chi2, 1e-10);
        Assert.Null(Extrapolation.Of(points[..2]));
    }

    [Theory]
    [InlineData(1.99, Verdict.Consistent)]
    [InlineData(-2.01, Verdict.Tension)]
    [InlineData(3.99, Verdict.Tension)]
    [InlineData(4.01, Verdict.Inconsistent)]
    public void Verdicts_change_at_two_and_four_sigma(double sigmas, Verdict verdict) =>
        Assert.Equal(verdict, VerdictRule.Judge(new Evidence(sigmas, 0.6, 0.8, Tolerance: 1.5)).Verdict);

    [Fact]
    public void A_shared_reference_error_is_not_averaged_down() =>
        Assert.Equal(
            0.01,
            Extrapolation.Of(Couplings.Select(x => new FitPoint(x, 0, 1e-9)), commonScaleError: 0.01)!.StatError,
            1e-9
        );

    [Fact]
    public void A_handful_of_events_gives_warnings_and_valid_JSON()
    {
        RunSummary few = Run.Summarise("{observables: S0, events: 40}"),
            one = Run.Summarise("{observables: S0, events: 1}");

        Assert.All(few.Points, point => Assert.Contains("cannot be trusted", point.Warning));
        Assert.Empty(one.Fits);
        Assert.Equal(5, one.Warnings.Count);
        Assert.NotEmpty(one.ToUtf8());
        Assert.Empty(Run.Summarise("{observables: S0, alphaS: 0.002, events: 5000}").Warnings);
    }
}
