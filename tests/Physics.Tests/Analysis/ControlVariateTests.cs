namespace JetRecoil.Tests;

public class ControlVariateTests
{
    /// <summary>
    /// The control scatters as much as the count, so this sees a bias of 2% in it. The long rows see 0.5%, and the fits in the
    /// manual far less.
    /// </summary>
    [Theory]
    [InlineData("jet-recoil", "", 15_000)]
    [InlineData("panglobal-0.5", "process: gg", 8_000)]
    [LongRow("dipole", "colour: segment", 200_000)]
    [LongRow("panlocal-0.5", "matching: nlo", 200_000)]
    [LongRow("jet-recoil", "matching: four-partons", 200_000)]
    [LongRow("no-pairs", "", 200_000)]
    public void The_control_has_the_mean_0_for_any_shower_and_leaves_its_events_alone(
        string shower,
        string fields,
        int events
    )
    {
        Catalogue zoo = Catalogue.BuiltIn.WithCode(WrongShowers.All.Select(wrong => wrong.Shower), []);
        ScanSettings scan = ReportRun
            .Settings(
                SpecReader.Read(
                    $"{{kind: report, showers: {shower}, multiplicity: {{alphaS: 0.004}}, events: {events}, {fields}}}",
                    zoo
                ),
                zoo
            )
            .Scan!;
        Histogram[] Histograms(ScanSettings settings) =>
            LocalRunner.Run(new ScanPlan(settings), threads: 2).Single().Histograms;
        Histogram[] controlled = Histograms(scan);

        Check.Agree(controlled[0].Mean, controlled[1].Mean with { Error = 0 }, "the mean");
        Assert.InRange(
            controlled[1].Mean.Error / controlled[0].Mean.Error,
            0,
            fields.Contains("matching") ? 0.8 : 0.45
        );
        Assert.Equal(Histograms(scan with { IsOnCard = false }).Single().Bins, controlled[0].Bins);
    }

    /// <summary>The integrals must be those of the yield that trials are counted with, or the mean is biased.</summary>
    [Theory]
    [InlineData(0, -12, -3)]
    [InlineData(0, -2, -9)]
    [InlineData(0.5, -25, -3)]
    [InlineData(0.5, -40, -1)]
    [InlineData(0.9, -4, -8)]
    public void The_expected_yield_is_the_integral_of_the_yield(double beta, double top, double reach)
    {
        const int Steps = 256 * 400;
        const double LnCut = -32;
        var coupling = new RunningCoupling(0.005, ColourScheme.Leading);
        var yield = new JetYield(coupling, LnCut);
        double Width(double x) =>
            Math.Max(
                reach
                    - x
                    - (
                        x < top ? 0
                        : beta == 0 ? double.PositiveInfinity
                        : (x - top) / beta
                    ),
                0
            );

        double sum = Enumerable
            .Range(0, Steps)
            .Select(i => LnCut * (i + 0.5) / Steps)
            .Sum(x => yield.At(x) * coupling.SoftRate(x) * Width(x) * -LnCut / Steps);

        Check.Relative(sum, yield.Under(top, reach, beta), 1e-7);
    }
}
