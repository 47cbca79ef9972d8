namespace JetRecoil.Tests;

public class ReportTests
{
    private static readonly string[] OfSpin = ["spin-all", "spin-gg", "spin-qq", "spin"];

    private static readonly Lazy<RunResults> Computed = new(() =>
        Run.Compute(
            "{kind: report, showers: [jet-antenna, dipole], precision: 0.006, tolerance: 0.05, multiplicity: {precision: 1}}"
        )
    );

    /// <summary>Too few events for a verdict, but it has every row and column.</summary>
    private static readonly Lazy<RunResults> Sketch = new(() =>
        Run.Compute("{kind: report, showers: [jet-antenna, dipole], events: 20, separated: {events: 2000}}")
    );

    /// <summary>For β_obs > 0 the limit cannot see what is wrong with <c>dipole</c>, and the fixed-order test can.</summary>
    [Fact]
    [Long]
    public void A_card_has_every_test_and_one_verdict_for_each_shower()
    {
        RunSummary summary = Computed.Value.Summarise();
        ReportCard card = summary.Card!;
        FitSummary multiplicity = summary.Fits.Single(fit => fit is { Shower: "jet-antenna", Observable: "multiplicity" });
        Verdict? Of(int shower, string test) => card.Showers[shower].Cells[Array.IndexOf(card.Tests, test)]?.Verdict;

        Assert.Equal(
            ["slice", "dpsi12", "multiplicity", "separated", "recoil", "composition", .. OfSpin],
            card.Tests[13..]
        );
        Assert.All(card.Tests[..^4], test => Assert.Equal(Verdict.Consistent, Of(0, test)));
        Assert.Equal(Verdict.Consistent, card.Showers[0].Verdict);

        // The term that is tested, h₂, is about 5. So its absence would be a tension at the least.
        Assert.InRange(multiplicity.TotalError, 0, 2);
        Assert.Equal(
            (Verdict.Inconsistent, Verdict.Consistent, Verdict.Inconsistent, null),
            (Of(1, "y23"), Of(1, "thrust"), Of(1, "separated"), Of(1, "composition"))
        );
        Assert.Equal(Verdict.Inconsistent, card.Showers[1].Verdict);
        Assert.Matches("It fails y23, .*separated", card.Showers[1].Reason);
    }

    [Fact]
    public void Without_spin_its_tests_are_shown_as_not_covered()
    {
        RunSummary summary = Sketch.Value.Summarise();
        using Figure card = Figures.Of(Sketch.Value, summary).First().Draw();

        Assert.All(summary.Card!.Showers, row =>
            Assert.Equal(OfSpin, row.Cells.Where(cell => cell is { Covered: false }).Select(cell => cell!.Test))
        );
        Assert.Equal(
            [.. OfSpin, .. OfSpin],
            from row in TinyRuns.CsvRows(summary.Table("card").Text(TableFormat.Csv))
            where row["verdict"] == "not covered"
            select row["test"]
        );
        Assert.Contains("not covered", System.Text.Encoding.UTF8.GetString(card.ToSvg()));
    }

    [Fact]
    public void With_spin_they_are_run_and_count()
    {
        ReportCard card = Run.Summarise(
            "{kind: report, spin: true, showers: [jet-recoil, panlocal], events: 1, separated: {events: 9}}"
        ).Card!;
        Verdict?[] Spin(int row) => [.. card.Showers[row].Cells[card.Groups().Spin].Select(cell => cell!.Verdict)];

        Assert.Equal([Verdict.Inconclusive, Verdict.Inconclusive, Verdict.Inconclusive, Verdict.Consistent], Spin(0));
        Assert.Equal(Verdict.Inconsistent, Spin(1)[^1]);
        Assert.Equal("It fails separated, spin.", card.Showers[1].Reason);
        Assert.Empty(card.Gaps());
    }

    [Fact]
    [Long]
    public void A_reports_points_are_those_of_separate_runs() =>
        Assert.Equal(
            Run.Summarise(
                "{kind: limit, showers: dipole, observables: [thrust, FC0, S1, M1], precision: 0.006}"
            ).Points[0],
            Computed.Value.Summarise().Points.Single(point => point is { Shower: "dipole", Observable: "thrust" })
        );

    [Theory]
    [InlineData(null, null, Verdict.Consistent)]
    [InlineData("composition", Verdict.Inconsistent, Verdict.Consistent)]
    [InlineData("recoil", Verdict.Inconsistent, Verdict.Consistent)]
    [InlineData("separated", Verdict.Inconsistent, Verdict.Inconsistent)]
    [InlineData("separated", null, Verdict.Inconclusive)]
    [InlineData("recoil", Verdict.Inconsistent, Verdict.Inconsistent, false)]
    [InlineData("recoil", null, Verdict.Inconclusive, false)]
    [InlineData("slice", null, Verdict.Inconclusive)]
    [InlineData("M1", Verdict.Tension, Verdict.Tension)]
    [InlineData("multiplicity", Verdict.Inconclusive, Verdict.Inconclusive)]
    public void The_worst_test_that_counts_decides(string? test, Verdict? outcome, Verdict overall, bool isNew = true)
    {
        RunSpec spec = isNew ? Sketch.Value.Spec : Sketch.Value.Spec with { Separated = null };
        RunSummary sound = Sketch.Value.Summarise();
        RunSummary changed = sound with
        {
            Fits =
            [
                .. from fit in sound.Fits
                where fit.Observable != test || outcome is not null
                select fit with { Verdict = fit.Observable == test ? outcome!.Value : Verdict.Consistent },
            ],
            FixedOrder =
            [
                .. from one in sound.FixedOrder
                let hit = one.Test.ToName() == test && one.BaseEvent is "secondary" or "random"
                where !hit || outcome is not null
                select hit ? one with { Verdict = FixedOrderVerdict.Fail } : one,
            ],
        };

        var grading = new Grading(ReportRun.Settings(spec, Catalogue.BuiltIn), changed.Fits, changed.FixedOrder, []);
        Assert.Equal(
            !isNew,
            grading.Card(partial: false).Gaps().Any(gap => gap.Contains("lacks the test of separated"))
        );
        Assert.Equal(overall, grading.Card(partial: false).Showers[0].Verdict);
        Assert.NotEqual(Verdict.Consistent, grading.Card(partial: true).Showers[0].Verdict);
    }

    [Fact]
    public void The_cards_table_and_figure_explain_each_cell_that_does_not_count()
    {
        RunSummary summary = Sketch.Value.Summarise();
        Dictionary<string, string>[] rows = TinyRuns.CsvRows(summary.Table("card").Text(TableFormat.Csv));
        using Figure card = Figures.Of(Sketch.Value, summary).First().Draw();

        Dictionary<string, string>[] aside =
        [
            .. rows.Where(row => row["counts"] == "0" && row["shower"] == "jet-antenna"),
        ];
        Assert.Equal(["recoil", "composition", .. OfSpin], aside.Select(row => row["test"]));
        Assert.All(aside, row => Assert.Matches("does not count|not covered", row["reason"]));
        Assert.StartsWith("Parton 3 moves", rows.Last(row => row["test"] == "separated")["reason"]);
        Assert.Contains("(composition) It does not count", card.Description);
    }

    [Fact]
    [Long]
    public void A_library_user_gets_the_card_of_a_report()
    {
        ShowerModel shower = WrongShowers.All.Single(wrong => wrong.Shower.Name == "pair-from-nothing").Shower;
        NllCard card = new NllTest { CardPrecision = 0.01, Tolerance = 0.2, Spin = true, Seed = 3 }.RunCard(shower);
        CardRow row = Run.Compute(
            $"{{kind: report, showers: {shower.Name}, precision: 0.01, tolerance: 0.2, spin: true, seed: 3}}",
            Catalogue.BuiltIn.WithCode([shower], [])
        ).Summarise().Card!.Showers.Single();

        Assert.Equal(
            row.Cells.OfType<CardCell>().Select(cell => (cell.Test, cell.Verdict!.Value, cell.Value, cell.Error)),
            card.Cells.Select(cell => (cell.Test, cell.Verdict, cell.Value, cell.Error))
        );
        Assert.Equal((Verdict.Inconsistent, row.Reason), (card.Verdict, card.Reason));
        Assert.Contains("separated", card.Reason);
        Assert.Equal("recoil", card.Cells.Single(cell => !cell.Counts).Test);
        Assert.Matches("to the boost(.|\n)*g → qq̄\nkind: fixed-order", card.FailingEvent);
    }

    [Fact]
    public void A_report_with_no_results_yet_can_be_summarised_and_drawn()
    {
        RunSpec spec = SpecReader.Read("{kind: report, process: gg, colour: segment, observables: [y23, rho]}");
        PointResult[] none = [.. new RunPlan(spec).Points.Select(point => PointResult.Empty(point.Key))];
        var results = new RunResults(spec, none, CpuSeconds: 0, Complete: false);
        RunSummary summary = results.Summarise();

        Assert.Equal(["M1", "dpsi12", "rho", "multiplicity"], summary.Card!.Tests[12..16]);
        Assert.Equal(Verdict.Inconclusive, summary.Card.Showers.Single().Verdict);
        using Figure card = Figures.Of(results, summary).Single().Draw();
        Assert.Contains("inconclusive", System.Text.Encoding.UTF8.GetString(card.ToSvg()));
    }

    [Theory]
    [InlineData("lambda: [-0.2, -0.4]", "lambda")]
    [InlineData("baseEvents: secondary", "does not apply to kind: report")]
    [InlineData("multiplicity: {alphaS: [0.001, 0.002]}", "3 or more values of multiplicity.alphaS")]
    [InlineData("alphaS: 1e-9", "under the smallest")]
    public void A_report_that_cannot_be_made_is_refused(string fields, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<SpecException>(() => SpecReader.Read($"{{kind: report, {fields}}}")).Message
        );
}
