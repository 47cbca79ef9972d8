namespace JetRecoil.Tests;

public class SpinScanTests
{
    /// <summary>With local recoil in k_t ordering, the soft gluon moves one daughter alone, and so turns the first plane.</summary>
    [Fact]
    public void The_correlation_is_exact_and_survives_recoil_in_the_NLL_showers()
    {
        RunSummary summary = Run.Summarise(
            $"{{kind: fixed-order, tests: spin, spin: true, showers: [{Run.AllShowers}]}}"
        );
        ILookup<bool, FixedOrderSummary> failed = summary.FixedOrder.ToLookup(test =>
            test.Verdict == FixedOrderVerdict.Fail
        );

        Assert.Equal(
            [("panlocal", "soft-recoil"), ("panlocal-antenna", "soft-recoil"), ("dipole", "soft-recoil")],
            failed[true].Select(test => (test.Shower, test.BaseEvent))
        );
        Assert.All(failed[true], test => Assert.InRange(test.LargestDeviation!.Value, 0.05, 0.2));
        Assert.Equal(
            15,
            failed[false]
                .Count(test => test is { Verdict: FixedOrderVerdict.Pass, LargestDeviation: < 1e-9, Probes: 324 })
        );
    }

    [Theory]
    [InlineData("qg", "gg", 4 / 45.0)]
    [InlineData("qg", "qq", -0.8)]
    [InlineData("gg", "gg", 4 / 81.0)]
    [InlineData("gg", "qq", -4 / 9.0)]
    public void Even_splittings_have_their_known_correlation(string first, string second, double expected) =>
        Assert.Equal(
            expected,
            SpinScan
                .Run(UsersShowers.Named("panglobal"), spin: true, "collinear")
                .Spin!.Single(at => at is { Z1: 0.5, Z2: 0.5 } && (at.First, at.Second) == (first, second))
                .Ratio,
            1e-9
        );

    [Fact]
    public void Without_spin_the_test_is_left_out_and_fails_if_it_is_asked_for()
    {
        RunResults results = Run.Compute("{kind: fixed-order, tests: spin}");

        Assert.DoesNotContain(FixedOrderTest.Spin, SpecReader.Read("kind: fixed-order").Tests!);
        Assert.Contains(FixedOrderTest.Spin, SpecReader.Read("{kind: fixed-order, spin: true}").Tests!);
        Assert.Equal([ScanChecks.NoSpin], new RunPlan(results.Spec).Cautions);
        Assert.All(
            FixedOrderFile.Of(results).Results,
            result =>
            {
                Assert.Equal(FixedOrderVerdict.Fail, result.Summary.Verdict);
                Assert.All(result.Spin!, at => Assert.Equal(0, at.Ratio, 1e-9));
            }
        );
    }

    [Fact]
    public void A_recoil_that_falls_off_too_slowly_to_tell_is_inconclusive() =>
        Assert.Equal(
            FixedOrderVerdict.Inconclusive,
            SpinScan
                .Run(new SchemeShower("slow", RecoilSchemes.PanLocal, beta: 1e-5), spin: true, "soft-recoil")
                .Summary.Verdict
        );

    [Fact]
    public void A_plug_ins_document_is_taken_only_with_its_samples()
    {
        var plan = new RunPlan(SpecReader.Read("{kind: fixed-order, tests: spin, spin: true}"));
        var point = (FixedOrderPoint)plan.Points[0];
        string document = point.CreateComputer()(new(0, 1), CancellationToken.None).Document!;

        Assert.True(point.CouldGive(document));
        Assert.False(point.CouldGive(document.Replace("\"spin\":[", "\"spin\":[null,")));
        Assert.False(((FixedOrderPoint)plan.Points[1]).CouldGive(document));
    }
}
