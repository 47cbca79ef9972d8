namespace JetRecoil.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("jet-recoil", "qq", "leading", 1e-6)]
    [LongRow("jet-recoil", "gg", "segment", 1e-7)]
    [LongRow("jet-recoil", "qq", "segment", 1e-6)]
    [LongRow("panlocal-0.5", "qq", "leading", 1e-6)]
    [LongRow("jet-antenna", "qq", "segment", 1e-6)]
    [LongRow("panlocal-antenna-0.5", "qq", "leading", 1e-6)]
    [LongRow("panglobal", "qq", "leading", 1e-6)]
    [InlineData("panglobal-0.5", "qq", "segment", 1e-6)]
    public void An_NLL_shower_is_its_ideal_in_nearly_every_event(
        string shower,
        string process,
        string colour,
        double alphaS
    )
    {
        RunSummary summary = Run.Summarise(
            $"{{kind: limit, showers: {shower}, process: {process}, colour: {colour}, alphaS: {alphaS}, events: 1e4, "
                + $"observables: [{string.Join(", ", EventShapes.All.Select(shape => shape.Name))}]}}"
        );

        Assert.Equal(15, summary.Fits.Count);
        Assert.Empty(summary.Warnings);
        Assert.All(summary.Points, point => Assert.InRange(point.DifferingEvents!.Value, 0, 2));
        Assert.All(summary.Fits, fit =>
        {
            Assert.Equal((Verdict.Consistent, null, -0.42), (fit.Verdict, fit.Reason, fit.Lambda));
            Assert.InRange(fit.TotalError, 3e-4, 3e-3);
            Check.Agree(
                default,
                new Estimate(fit.PlainDelta0!.Value, fit.PlainError!.Value),
                $"plain {fit.Observable}"
            );
        });
    }

    [Theory]
    [InlineData("qq")]
    [LongRow("gg")]
    public void The_slice_follows_its_cascade_in_nearly_every_event(string process)
    {
        RunSummary summary = Run.Summarise($"{{kind: limit, process: {process}, observables: slice, events: 4e4}}");

        Assert.InRange(summary.Points.Single().DifferingEvents!.Value, 0, 20);
        Assert.Equal(Verdict.Consistent, summary.Fits.Single().Verdict);
        Check.Agree(new Estimate(Math.Pow(0.2566, process == "gg" ? 2 : 1), 0.0002), summary.Points[0].Shower(), "Σ");
    }

    /// <summary>Here many events differ from their partners, and the plain estimate is good enough to compare with.</summary>
    [Theory]
    [Long]
    [InlineData(
        "showers: panlocal, observables: [y23, S0, BW], lambda: -0.5, alphaS: 1e-5, window: {below: 9}, events: 6e4"
    )]
    [InlineData("observables: slice, alphaS: 0.0224, events: 1e5")]
    public void The_paired_estimate_agrees_with_an_independent_plain_one(string fields)
    {
        RunSummary paired = Run.Summarise($"{{kind: limit, {fields}, seed: 1}}");
        RunSummary plain = Run.Summarise($"{{kind: scan, {fields}, seed: 2}}");

        Assert.All(paired.Points, point => Assert.InRange(point.DifferingEvents!.Value, 1000, point.Events));
        Assert.All(paired.Fits.Zip(plain.Points), pair =>
            Check.Agree(
                pair.Second.Delta(),
                new Estimate(pair.First.Delta0, pair.First.StatError),
                pair.First.Observable
            )
        );
    }

    [Theory]
    [Long]
    [InlineData("showers: panlocal, observables: [y23, S0, BT], window: {below: 4}")]
    [InlineData("observables: slice, alphaS: 0.01, lambda: -0.25, slice: {collinearCut: 5}")]
    public void The_scatter_over_seeds_matches_both_errors(string fields)
    {
        IEnumerable<FitSummary> fits = Enumerable
            .Range(1, 100)
            .AsParallel()
            .AsOrdered()
            .SelectMany(seed => Run.Summarise($"{{kind: limit, {fields}, events: 2500, seed: {seed}}}").Fits);

        Assert.All(fits.GroupBy(fit => fit.Observable), series =>
        {
            ErrorScatterTests.AssertScatter(
                [.. series.Select(fit => new Estimate(fit.Delta0, fit.StatError))],
                series.Key
            );
            ErrorScatterTests.AssertScatter(
                [.. series.Select(fit => new Estimate(fit.PlainDelta0!.Value, fit.PlainError!.Value))],
                "plain"
            );
        });
    }

    /// <summary>Most runs see no broken event, and their sample variance is 0.</summary>
    [Fact]
    [Long]
    public void The_error_covers_a_fault_in_one_event_of_ten_thousand()
    {
        RunSummary[] runs =
        [
            .. Enumerable
                .Range(1, 60)
                .AsParallel()
                .Select(seed =>
                    Run.Summarise(
                        $"{{kind: limit, showers: broken, observables: M0, alphaS: 1e-7, window: {{below: 5}}, events: 1e4, seed: {seed}}}"
                    )
                ),
        ];
        const double Truth = -OtherShowers.RareFault.Share;

        Assert.InRange(runs.Count(run => run.Points[0].DifferingEvents == 0), 15, 50);
        Assert.All(runs, run => Assert.InRange((run.Fits[0].Delta0 - Truth) / run.Fits[0].TotalError, -2, 2));
        Check.Agree(
            new Estimate(Truth, 0),
            new Estimate(runs.Average(run => run.Fits[0].Delta0), Math.Sqrt(2e-4 / 6e5)),
            "mean"
        );
    }

    [Fact]
    [Long]
    public void Each_point_stops_at_its_goal_and_a_clear_failure_sooner()
    {
        RunSummary summary = Run.Summarise(
            "{kind: limit, showers: [jet-recoil, panlocal], observables: [M0, slice], precision: 0.0003, slice: {precision: 0.001}, window: {below: 6}}"
        );
        FitSummary Fit(string shower, string observable) =>
            summary.Fits.Single(fit => (fit.Shower, fit.Observable) == (shower, observable));

        Assert.InRange(Fit("jet-recoil", "M0").TotalError, 0.00025, 0.0003);
        Assert.InRange(Fit("jet-recoil", "slice").TotalError, 0.0007, 0.001);
        Assert.InRange(Fit("panlocal", "M0").Delta0 / Fit("panlocal", "M0").StatError, -25, -20);
        Assert.Empty(summary.Warnings);
    }

    [Fact]
    public void The_cap_ends_a_limit_with_a_warning()
    {
        RunSummary summary = Run.Summarise("{kind: limit, observables: M1, precision: 1e-5, maxEvents: 12000}");

        Assert.Equal(12_000, summary.Points.Single().Events);
        Assert.Contains("maxEvents stopped the run", Assert.Single(summary.Warnings));
    }

    [Fact]
    public void A_lambda_does_not_depend_on_the_others()
    {
        const string Common = "kind: limit, showers: panlocal, observables: [y23, slice], events: 500";

        IReadOnlyList<PointSummary> among = Run.Summarise($"{{{Common}, lambda: [-0.1, -0.3]}}").Points;

        Assert.Equal([-0.1, -0.3, -0.1, -0.3], among.Select(point => point.Lambda));
        Assert.Equal(Run.Summarise($"{{{Common}, lambda: -0.3}}").Points, among.Where(point => point.Lambda == -0.3));
    }

    [Fact]
    public void A_wrong_F_shows_as_a_disagreement_of_the_two_estimates()
    {
        RunSummary summary = Run.Compute(
                "{kind: limit, events: 5000}",
                new Catalogue(ShowerModels.All, [new WrongF()])
            )
            .Summarise();

        Assert.Contains("disagree", Assert.Single(summary.Warnings));
        Assert.Equal(Verdict.Inconclusive, summary.Fits.Single().Verdict);
    }

    [Fact]
    [Long]
    public void A_scan_goes_from_doubles_down_to_the_smallest_coupling()
    {
        RunSummary summary = Run.Summarise(
            "{observables: [S0, thrust, slice], alphaS: [1e-7, 0.0007, 0.0015], events: 3e4}"
        );

        Assert.Equal(3, summary.Fits.Count);
        Assert.All(summary.Fits, fit => Check.Agree(default, fit.Limit(), fit.Observable));
        Assert.All(summary.Points.Where(point => point.AlphaS == 1e-7), point =>
            Check.Agree(default, point.Delta(), point.Observable)
        );
    }

    /// <summary>The measured δ of an NLL shower is all of order α_s, so the bound must lie over it.</summary>
    [Fact]
    public void The_order_alpha_s_term_bounds_every_reference_value() =>
        Assert.All(Fixture.Rows("delta.csv", "jet-recoil"), row =>
        {
            var nll = new NllResummation(
                Enum.Parse<BornProcess>(row[0], true),
                Enum.Parse<ColourScheme>(row[1], true),
                -0.42
            );
            double bound = KnownBiases.OrderAlphaS(EventShapes.Named(row[2]), Fixture.Number(row[3]), nll);

            Assert.InRange(Math.Abs(Fixture.Number(row[4])) / 100, 0, bound);
        });

    /// <summary>A sum that claims the F of a maximum.</summary>
    internal sealed class WrongF() : BuiltInShape("wrong", 0, IdealForm.Sum)
    {
        private readonly LundSum sum = new(0);

        public override double LnMultipleEmissionFactor(double rPrime) => 0;

        internal override T Measure<T>(EventAnalysis<T> analysis) => sum.Measure(analysis);
    }
}
