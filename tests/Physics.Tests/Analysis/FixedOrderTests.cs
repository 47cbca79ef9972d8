namespace JetRecoil.Tests;

public class FixedOrderTests
{
    [Theory]
    [InlineData("qq")]
    [LongRow("gg")]
    public void Jet_recoil_passes_every_test_and_PanLocal_fails(string process)
    {
        RunSummary summary = Run.Summarise(
            $"{{kind: fixed-order, process: {process}, showers: [jet-recoil, panlocal], events: 2000}}"
        );

        Assert.Equal(22, summary.FixedOrder.Count);
        Assert.All(summary.FixedOrder, test =>
            Assert.Equal(test.Shower == "jet-recoil" ? FixedOrderVerdict.Pass : FixedOrderVerdict.Fail, test.Verdict)
        );
    }

    [Theory]
    [InlineData("jet-antenna", "pass", 2)]
    [InlineData("panlocal-0.5", "pass", 1)]
    [InlineData("panlocal-antenna", "fail", 1)]
    [InlineData("panlocal-antenna-0.5", "pass", 1)]
    [InlineData("panglobal", "pass", 1)]
    [InlineData("panglobal-0.5", "pass", 1)]
    [InlineData("dipole", "fail", 1)]
    public void The_other_showers_take_the_tests_that_apply_to_them(string shower, string verdict, int tests) =>
        Assert.Equal(
            Enumerable.Repeat(verdict, 2 * tests),
            Run.Summarise($"{{kind: fixed-order, showers: {shower}, baseEvents: [wide-then-collinear, secondary]}}")
                .FixedOrder.Select(test => test.Verdict.ToName())
        );

    [Fact]
    public void A_shower_with_no_test_left_is_refused() =>
        Assert.Contains(
            "does not apply to panglobal",
            Assert
                .Throws<SpecException>(() =>
                    SpecReader.Read("{kind: fixed-order, showers: [jet-recoil, panglobal], tests: composition}")
                )
                .Message
        );

    [Fact]
    public void The_probes_follow_the_showers_own_contour()
    {
        RecoilSample[] samples = Recoil("panlocal-0.5", "one-primary").Recoil;

        // The gluon has ln v = −30 − 15/2. Samples are half a unit wide, and near the gluon its recoil shows.
        Assert.InRange(samples.Max(sample => Math.Abs(sample.Eta)), 24, 26);
        Assert.All(samples.Where(sample => sample.Leaf == 0 && sample.Eta > -12), sample =>
            Assert.Equal(-38.5, sample.LnKt - 0.5 * Math.Abs(sample.Eta), 0.4)
        );
    }

    /// <summary>That is why the bound allows for it. A hard base gluon must not let a wrong recoil pass.</summary>
    [Fact]
    public void What_PanGlobal_does_to_a_far_gluon_vanishes_with_the_energy_of_the_other()
    {
        double Far(string shower, double lnKt) =>
            Recoil(shower, $"{{gluons: [{{lnKt: {lnKt}, eta: -10}}, {{lnKt: {lnKt - 2}, eta: -22}}]}}")
                .Recoil.Where(sample => sample is { Leaf: 0, Eta: < -24.5 })
                .Max(sample => Math.Abs(sample.DeltaLnKt[0]));

        Assert.InRange(Far("panglobal", -27), 0.1 * Math.Exp(-7), Math.Exp(-7));
        Assert.InRange(Far("panglobal", -31), 0.1 * Math.Exp(-11), Math.Exp(-11));
        Assert.Equal(FixedOrderVerdict.Fail, Recoil("panlocal", "{gluons: {lnKt: -10, eta: 9}}").Summary.Verdict);
    }

    /// <summary>At the worst azimuth the probe's k_t, e⁻¹ of the gluon's, is taken straight off it.</summary>
    [Fact]
    public void PanLocal_moves_the_gluon_by_the_known_amount_all_the_way_to_the_centre()
    {
        FixedOrderResult result = Recoil("panlocal", "one-primary");
        RecoilSample[] between = [.. result.Recoil.Where(sample => sample.Eta is > -9 and < -1)];

        Assert.Equal(15, between.Length);
        Assert.All(between, sample => Assert.Equal(Math.Log(1 - Math.Exp(-1)), sample.DeltaLnKt[0], 0.003));
        Assert.All(between, sample => Assert.Equal(0.46, Math.Abs(sample.DeltaEta[0]), 0.005));
    }

    [Fact]
    public void A_users_gluons_land_on_their_Lund_coordinates()
    {
        FixedOrderResult result = FixedOrderFile
            .Of(
                Run.Compute(
                    "{kind: fixed-order, tests: recoil, baseEvents: {gluons: [{lnKt: -100, eta: 40}, {lnKt: -102, eta: -12}, {lnKt: -140, eta: 60, leaf: 1}]}}"
                )
            )
            .Results.Single();

        Assert.Equal(
            [new(0, -100, 40), new(0, -102, -12), new LundPoint(1, -140, 60)],
            result.Gluons.Select(at => new LundPoint(at.Leaf, Math.Round(at.LnKt, 6), Math.Round(at.Eta, 6)))
        );
        Assert.Equal(FixedOrderVerdict.Pass, result.Summary.Verdict);
        Assert.Contains(result.Recoil, sample => sample.Leaf == 1);
    }

    [Theory]
    [InlineData("one-primery", "Did you mean 'one-primary'?")]
    [InlineData("{gluons: {lnKt: -10, eta: 12}}", "outside the phase space")]
    [InlineData("{gluons: {lnKt: -2, eta: 0}}", "no probe can be far")]
    [InlineData("{gluons: {lnKt: -10}}", "gluons[0].eta (line 1): is missing")]
    [InlineData("{gluons: {lnKt: -10, eta: 2, leaf: 1}}", "gluons[0].leaf")]
    [InlineData("{gluons: [{lnKt: -20, eta: 2}, {lnKt: -10, eta: 5}]}", "falling lnKt")]
    [InlineData("{gluons: [{lnKt: -10, eta: 6}, {lnKt: -20, eta: 2, leaf: 1}]}", "declusters onto leaf 0")]
    public void An_impossible_base_event_is_refused_with_the_cause(string baseEvent, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<SpecException>(() => SpecReader.Read($"{{kind: fixed-order, baseEvents: {baseEvent}}}"))
                .Message
        );

    private static FixedOrderResult Recoil(string shower, string baseEvent) =>
        FixedOrderFile
            .Of(Run.Compute($"{{kind: fixed-order, showers: {shower}, tests: recoil, baseEvents: {baseEvent}}}"))
            .Results.Single();
}
