namespace JetRecoil.Tests;

public class VerdictTests
{
    [Theory]
    [InlineData("showers: panlocal, observables: y23, events: 1000", "is too large", "more events")]
    [LongRow(
        "process: gg, observables: [BT, S0], lambda: -0.7, alphaS: [0.003, 0.004, 0.005], events: 300",
        "effective events",
        "more events"
    )]
    [LongRow(
        "observables: S0, alphaS: [0.002, 0.004, 0.006], window: {below: 3}, events: 1e5",
        "below = 3",
        "window.below"
    )]
    [InlineData(
        "showers: panlocal, observables: y23, alphaS: [0.002, 0.004, 0.006], window: {above: 0.1}, events: 2e4",
        "above = 0.1",
        "window.above"
    )]
    [LongRow(
        "process: gg, observables: S0, alphaS: [0.0224, 0.0168, 0.0112], events: 2e4",
        "too far from the limit",
        "smaller alphaS"
    )]
    [InlineData("observables: multiplicity, events: 2000", "tolerance of 1.", "more events")]
    [InlineData("kind: limit, observables: S0, events: 50", "effective events", "more events")]
    [InlineData("kind: limit, observables: S0, events: 5000, tolerance: 1e-4", "tolerance of 0.01%", "more events")]
    [InlineData("kind: limit, observables: S0, events: 5000, window: {below: 3}", "below = 3", "window.below")]
    [InlineData("kind: limit, observables: S0, events: 5000, alphaS: 0.005", "is too large", "smaller alphaS")]
    public void A_run_that_could_not_tell_is_inconclusive_and_says_what_to_change(
        string fields,
        string cause,
        string remedy
    )
    {
        IReadOnlyList<FitSummary> fits = Run.Summarise($"{{{fields}}}").Fits;

        Assert.NotEmpty(fits);
        Assert.All(fits, fit =>
        {
            Assert.Equal(Verdict.Inconclusive, fit.Verdict);
            Assert.Contains(cause, fit.Reason);
            Assert.Contains(remedy, fit.Reason);
        });
    }

    [Fact]
    [Long]
    public void More_couplings_never_hide_a_failure()
    {
        string couplings = string.Join(", ", Enumerable.Range(10, 64).Select(step => step / 5000.0));

        FitSummary fit = Run.Summarise($"{{showers: panlocal, observables: y23, events: 2e4, alphaS: [{couplings}]}}")
            .Fits.Single();

        Assert.Equal(Verdict.Inconsistent, fit.Verdict);
        Assert.InRange(fit.SystError, 0, 3 * fit.StatError);
    }

    /// <summary>The paper's fit of PanLocal's S0 for a gluon pair: a miss of 2.9%, under a systematic of the same size.</summary>
    [Fact]
    public void A_large_systematic_does_not_make_a_failure_consistent() =>
        Assert.Equal(
            (Verdict.Inconclusive, true),
            VerdictRule.Judge(new Evidence(-0.0296, 0.0024, 0.0283, VerdictRule.DefaultTolerance))
                is var (verdict, reason)
                ? (verdict, reason!.Contains("smaller alphaS"))
                : default
        );

    [Theory]
    [InlineData(0.5, 0.9, Verdict.Consistent)]
    [InlineData(0.5, 1.1, Verdict.Inconclusive)]
    [InlineData(30, 1.1, Verdict.Inconclusive)]
    [InlineData(30, 0.9, Verdict.Inconsistent)]
    public void A_bias_counts_once_it_exceeds_the_error(double sigmas, double bias, Verdict verdict) =>
        Assert.Equal(
            verdict,
            VerdictRule
                .Judge(
                    new Evidence(sigmas * 1e-3, 1e-3, 0, 0.01) { Biases = [new Bias(bias * 1e-3, "It", "Mend it.")] }
                )
                .Verdict
        );

    [Fact]
    public void An_error_that_rounds_to_the_tolerance_is_told_apart_from_it() =>
        Assert.Contains("just over 1%", VerdictRule.Judge(new Evidence(0, 0.0102, 0, 0.01)).Reason);

    [Fact]
    public void With_many_couplings_the_check_takes_the_lowest_third_of_their_range()
    {
        Extrapolation fit = Extrapolation.Of(Enumerable.Range(1, 13).Select(x => new FitPoint(x, x * x, 1)))!;

        // The line through x² at 1 to 5 is 6x − 7.
        Assert.Equal(7, fit.SystError, 1e-9);
    }

    [Theory]
    [InlineData(
        "{observables: S0, alphaS: [0.002, 0.004, 0.006], window: {below: 3}, events: 1e5}",
        "Raise window.below"
    )]
    [InlineData("{kind: limit, lambda: [-0.1, -0.5], window: {below: 7}}", "Raise window.below")]
    [InlineData("{kind: limit, alphaS: 0.001}", "Lower alphaS")]
    [InlineData("{precision: 0.05}", "not under the tolerance")]
    [InlineData("{precision: 0.003, multiplicity: {precision: 1}}", "not under the tolerance")]
    public void A_spec_that_is_set_to_be_inconclusive_is_warned_of(string spec, string advice) =>
        Assert.Contains(advice, Assert.Single(new RunPlan(SpecReader.Read(spec)).Cautions));

    [Fact]
    public void No_example_is_warned_of_but_for_its_toy_densities() =>
        Assert.All(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"), file =>
            Assert.Empty(new RunPlan(SpecReader.Read(File.ReadAllBytes(file))).Cautions.Except([ColliderSummary.IsToy]))
        );

    [Fact]
    public void A_fixed_order_test_with_no_probe_to_judge_is_inconclusive()
    {
        var bench = new ProbeBench(
            BornProcess.QQ,
            ShowerModels.JetRecoil,
            new BaseEvent("hard", [new LundGluon(-2, 0.1)])
        );

        FixedOrderSummary summary = RecoilScan.Run(bench, "jet-recoil", "hard").Summary;

        Assert.Equal(FixedOrderVerdict.Inconclusive, summary.Verdict);
        Assert.Contains("Lower the lnKt", summary.Reason);
    }
}
