using System.Text.Json;

namespace JetRecoil.Tests;

/// <summary>Showers that some tests cannot judge.</summary>
public class RefusalTests
{
    private const string Small = "kind: report, precision: 0.05, maxEvents: 60, separated: {events: 200}";

    [Theory]
    [InlineData("cartesian", "spin: true", Verdict.Inconclusive, "digits that a Direction lacks")]
    [InlineData("subtracts", "spin: true", Verdict.Inconclusive, "the likely cause is rounding")]
    [LongRow("dipole-frame-0.9", "spin: true", Verdict.Inconsistent, "the likely cause is rounding")]
    [LongRow("no-hardest-gluons", "", Verdict.Inconsistent, "vetoes a first emission")]
    public void The_card_has_the_verdict_of_the_other_tests_and_says_why(
        string shower,
        string fields,
        Verdict verdict,
        string cause
    )
    {
        RunResults results = Run.Compute($"{{{Small}, showers: {shower}, {fields}}}", Zoo.Catalogue);
        RunSummary summary = results.Summarise();
        Dictionary<string, string> y23 = TinyRuns.CsvRows(summary.Table("card").Text(TableFormat.Csv))[0];

        Assert.Equal(verdict, summary.Card!.Showers.Single().Verdict);
        Assert.Contains(cause, summary.Card.Showers.Single().Reason);
        Assert.Equal(("y23", "inconclusive"), (y23["test"], y23["verdict"]));
        Assert.Contains(cause, y23["reason"]);
        Assert.DoesNotContain(summary.Fits, fit => fit.Observable == "y23");
        Assert.All(Figures.Of(results, summary), figure => figure.Draw().Dispose());
    }

    [Theory]
    [InlineData("cartesian", "recoil")]
    [InlineData("cartesian", "spin")]
    public void No_fixed_order_test_fails_a_shower_through_rounding(string shower, string test)
    {
        string spec = $"{{kind: fixed-order, showers: {shower}, tests: {test}, spin: true}}";
        IReadOnlyList<FixedOrderSummary> all = Run.Compute(spec, Zoo.Catalogue).Summarise().FixedOrder;

        Assert.DoesNotContain(all, one => one.Verdict == FixedOrderVerdict.Fail);
        Assert.Contains(all, one => one.Reason?.StartsWith("The cause is rounding") is true);
    }

    /// <summary>Its numbers underflow only under the scales of the multiplicity, which it keeps.</summary>
    [Fact]
    [Long]
    public void The_other_showers_get_the_results_that_they_get_alone()
    {
        const string Rounds = "kind: report, precision: 0.009, separated: {events: 9}, multiplicity: {xi: 1}";
        static string Fits(RunSummary summary) =>
            JsonSerializer.Serialize(summary.Fits.Where(fit => fit.Shower == "panglobal"));
        RunSummary both = Run.Compute($"{{{Rounds}, showers: [in-doubles, panglobal]}}", Zoo.Catalogue).Summarise();

        Assert.Equal(Fits(Run.Summarise($"{{{Rounds}, showers: panglobal}}")), Fits(both));
        Assert.Equal("multiplicity", both.Fits.Single(fit => fit.Shower == "in-doubles").Observable);
    }

    [Fact]
    public void A_refusal_outweighs_events_in_any_order_and_comes_only_from_a_plug_in()
    {
        var plan = new RunPlan(SpecReader.Read($"{{{Small}}}"));
        PointResult sound = plan.Points[0].CreateComputer()(new(0, 5), default);
        PointResult refused = sound with { Histograms = [], Document = "Why." };

        Assert.Equal(sound.Merge(refused).Encode(), refused.Merge(sound).Encode());
        Assert.True(sound.Merge(refused) is { IsRefusal: true, Histograms: [], Events: 10 });
        Assert.Throws<InvalidDataException>(() => new ResultCheck(plan).Verify(0, refused));
    }
}
