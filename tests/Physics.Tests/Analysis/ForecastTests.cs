namespace JetRecoil.Tests;

public class ForecastTests
{
    [Theory]
    [InlineData("{observables: BW, alphaS: [0.02, 0.01, 0.005], lambda: -0.3, precision: 0.005}")]
    [LongRow("{observables: slice, alphaS: [0.02, 0.01, 0.005], lambda: -0.3, precision: 0.008}")]
    [LongRow("{kind: limit, process: gg, observables: FC0.5, lambda: -0.3, precision: 0.0002}")]
    [LongRow("{kind: report, separated: {events: 1}, precision: 0.002, multiplicity: {precision: 0.25}}")]
    public void The_forecast_is_within_a_factor_of_two_of_the_events_that_a_run_takes(string spec)
    {
        RunResults results = Run.Compute(spec);

        long[] expected = new RunPlan(results.Spec).Expect().Events;
        Assert.InRange((double)expected.Sum() / results.Points.Sum(point => point.Events), 0.5, 2);
        Assert.True(expected.Max() > 25_000, "It must be more than the pilot.");
    }

    [Theory]
    [InlineData("observables: y23, alphaS: [0.002, 0.004, 0.006], precision: 1e-7", "for y23 at an error of about")]
    [InlineData("kind: limit, observables: BT, maxEvents: 1000", "maxEvents (1e3 per point)")]
    [InlineData("kind: report, maxEvents: 3e4", "short of its precision")]
    [InlineData("observables: y23, alphaS: [0.002, 0.004, 0.006], precision: 1e-3", null)]
    [InlineData("kind: report", null)]
    public void A_cap_that_will_stop_a_run_short_is_warned_of_before_it_starts(string fields, string? warning)
    {
        string[] warnings = RunPreview.Of(new RunPlan(SpecReader.Read($"{{{fields}}}"))).Warnings;

        Assert.Equal(
            warning is null ? [] : [true],
            warnings.Where(text => text.Contains("maxEvents")).Select(text => text.Contains(warning ?? ""))
        );
    }
}
