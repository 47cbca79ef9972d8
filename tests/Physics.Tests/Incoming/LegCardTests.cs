namespace JetRecoil.Tests;

/// <summary>The separated emissions and the card, for incoming partons.</summary>
public class LegCardTests
{
    /// <summary>One event in 3000 has a soft gluon inside the cone of a spacelike jet, so it takes many.</summary>
    [Theory]
    [InlineData("process: drell-yan", 2000)]
    [LongRow("process: higgs", 20_000)]
    [LongRow("process: drell-yan, colour: segment, born: {x: 0.3, flavour: c}", 4000)]
    [LongRow("process: higgs, colour: segment, born: {x: 1e-5}", 4000)]
    public void The_accurate_built_in_showers_pass_the_separated_emissions_and_the_other_two_fail(
        string fields,
        int events
    ) =>
        Assert.Equal(
            [("panlocal", FixedOrderVerdict.Fail), ("dipole", FixedOrderVerdict.Fail)],
            Separated(string.Join(", ", Run.WithLegs), $"{fields}, events: {events}")
                .Where(test => test.Verdict != FixedOrderVerdict.Pass)
                .Select(test => (test.Shower, test.Verdict))
        );

    [Theory]
    [InlineData("drell-yan")]
    [LongRow("higgs")]
    public void Every_wrong_shower_of_the_zoo_fails_the_check_that_it_breaks(string process) =>
        Assert.All(LegShowers.Wrong, wrong =>
        {
            FixedOrderSummary test = Separated(wrong.Shower.Name, $"process: {process}, events: 1000").Single();
            Assert.Equal(FixedOrderVerdict.Fail, test.Verdict);
            Assert.NotEqual(0, test.Separated!.ByCheck[wrong.Check.ToName()]);
        });

    [Fact]
    [Long]
    public void They_all_pass_in_a_decay() =>
        Assert.All(
            Separated(string.Join(", ", LegShowers.Wrong.Select(wrong => wrong.Shower.Name)), "events: 2000"),
            test => Assert.Equal(FixedOrderVerdict.Pass, test.Verdict)
        );

    [Fact]
    [Long]
    public void Every_right_shower_of_the_zoo_that_can_have_legs_passes()
    {
        string[] able = [.. Zoo.Right.Where(model => model.Backward is not null).Select(model => model.Name)];

        Assert.InRange(able.Length, 7, 100);
        Assert.All(Separated(string.Join(", ", able), "process: drell-yan, events: 4000"), test =>
            Assert.True(test.Verdict == FixedOrderVerdict.Pass, $"{test.Shower}: {test.Separated!.Smallest?.Finding}")
        );
    }

    [Fact]
    public void The_spec_of_a_failing_event_repeats_it_with_its_legs()
    {
        SeparatedFailure failure = Separated(
                "quarks-never-from-gluons",
                "process: drell-yan, born: {x: 0.2, flavour: s}, events: 50"
            )
            .Single()
            .Separated!.Smallest!;

        SeparatedFailure again = Run.Compute(failure.Spec, Zoo.Catalogue)
            .Summarise()
            .FixedOrder.Single()
            .Separated!.Smallest!;

        Assert.Contains("A change of flavour at the place of parton 2 cannot be reached", failure.Finding);
        Assert.Equal(failure.Branchings, again.Branchings);
    }

    /// <summary>Neither needs the separated emissions to be found.</summary>
    [Theory]
    [InlineData("no-density-ratio", "drell-yan")]
    [InlineData("quarks-never-from-gluons", "drell-yan")]
    [LongRow("gluons-never-from-quarks", "higgs")]
    public void A_missing_ratio_or_channel_fails_the_shapes_and_the_history(string shower, string process) =>
        Assert.All(
            Run.Compute(
                    $"{{kind: limit, showers: {shower}, process: {process}, "
                        + "observables: [M0, beam-same, beam-x], events: 3000}",
                    Zoo.Catalogue
                )
                .Summarise()
                .Fits,
            fit => Assert.Equal(Verdict.Inconsistent, fit.Verdict)
        );

    [Fact]
    public void A_card_has_every_test_and_says_what_it_does_not_cover()
    {
        ReportCard card = Run.Summarise(
            "{kind: report, process: drell-yan, showers: dipole, events: 20, separated: {events: 50}}"
        ).Card!;

        CardRow row = card.Showers.Single();
        Assert.Equal(
            "ptX S0 M0 S0.5 M0.5 S1 M1 slice beam-gluon beam-same beam-x dpsi12 multiplicity "
                + "separated recoil composition spin-all spin-gg spin-qq spin",
            string.Join(' ', card.Tests)
        );
        Assert.Equal(
            ["multiplicity", "spin-all", "spin-gg", "spin-qq", "spin"],
            row.Cells.Where(cell => cell is { Covered: false }).Select(cell => cell!.Test)
        );
        Assert.Equal([ReportCard.WithLegs], card.Gaps());
        Assert.Equal(Verdict.Inconsistent, row.Verdict);
    }

    [Fact]
    [Long]
    public void A_program_gets_the_card_of_its_own_jet_shower()
    {
        var test = new NllTest { Process = BornProcess.DrellYan, CardPrecision = 0.0015 };

        NllCard card = test.RunCard(new MyPlugin.MyJets());

        Assert.Equal(Verdict.Consistent, card.Verdict);
        Assert.Contains(card.Cells, cell => cell.Test == "ptX");
        Assert.Contains(ReportCard.WithLegs, card.Warnings);
    }

    [Theory]
    [Long]
    [InlineData("drell-yan")]
    [InlineData("higgs")]
    public void The_examples_show_jet_recoil_consistent_and_local_recoil_inconsistent(string process)
    {
        string spec =
            File.ReadAllText(Repository.PathOf($"examples/report-{process}.yaml"))
            + "precision: 0.0015\nmaxEvents: 2e5\n";

        ReportCard card = Run.Summarise(spec).Card!;

        Assert.Equal(
            [("jet-recoil", Verdict.Consistent), ("panlocal", Verdict.Inconsistent), ("dipole", Verdict.Inconsistent)],
            card.Showers.Select(row => (row.Shower, row.Verdict))
        );
        Assert.All(card.Showers.Skip(1), row => Assert.Matches("^It fails .*M0.*, separated", row.Reason));
    }

    [Theory]
    [Long]
    [InlineData("drell-yan")]
    [InlineData("higgs")]
    public void The_card_stays_consistent_with_matching(string process) =>
        Assert.Equal(
            Verdict.Consistent,
            Run.Summarise($"{{kind: report, process: {process}, matching: nlo, precision: 0.0015, maxEvents: 2e5}}")
                .Card!.Showers.Single()
                .Verdict
        );

    private static IReadOnlyList<FixedOrderSummary> Separated(string showers, string fields) =>
        Run.Compute($"{{kind: fixed-order, tests: separated, showers: [{showers}], {fields}}}", Zoo.Catalogue)
            .Summarise()
            .FixedOrder;
}
