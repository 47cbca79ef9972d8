using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace JetRecoil.Tests;

public class MergeTests
{
    private const string Limit = "kind: limit, showers: dipole, observables: [y23, slice], lambda: -0.3, events: 150";

    [Fact]
    public async Task A_sum_holds_every_event_with_its_pairings_in_any_order_and_through_its_file()
    {
        RunResults[] runs = [.. Enumerable.Range(1, 3).Select(seed => Of($"{Limit}, seed: {seed}, name: job{seed}"))];

        RunResults sum = Merge(runs);
        RunResults stepwise = Merge(await ReadAsync(await TextAsync(Merge(runs[2], runs[1]))), runs[0]);

        Assert.Equal(await TextAsync(sum), await TextAsync(stepwise));
        RunSummary summary = sum.Summarise();
        PointSummary[] parts = [.. runs.Select(run => run.Summarise().Points[0])];
        Assert.Equal([1, 2, 3], summary.Seeds!);
        Assert.Equal(
            (450, parts.Sum(part => part.DifferingEvents)),
            (summary.Points[0].Events, summary.Points[0].DifferingEvents)
        );
        Assert.Equal(parts.Average(part => part.Delta), summary.Points[0].Delta, 1e-12);
        Assert.Equal(runs.Average(run => run.Summarise().Fits[0].Delta0), summary.Fits[0].Delta0, 1e-12);
        Assert.Equal(4 * 450, sum.Points[^1].Events);
        Assert.DoesNotContain(summary.Warnings, warning => warning.Contains("up to"));
    }

    /// <summary>The parts are the first 60 and the next 240 events of one run, so their sum must find what that run does.</summary>
    [Theory]
    [InlineData("kind: distributions, observables: [thrust, jet-rates, spin-all], spin: true, variations: true")]
    [InlineData("kind: limit, showers: dipole, observables: [y23, slice, dpsi12, spin-all], spin: true, lambda: -0.3")]
    [InlineData("observables: [C, slice, multiplicity], alphaS: [0.01, 0.015, 0.02], multiplicity: {xi: 1}")]
    [LongRow("kind: report, observables: y23, multiplicity: {xi: 1}, separated: {events: EVENTS}")]
    public void Unequal_parts_give_the_estimates_errors_and_verdicts_of_one_run(string fields)
    {
        RunResults First(string events) => Of($"{fields}, events: EVENTS".Replace("EVENTS", events));
        (RunResults whole, RunResults small) = (First("300"), First("60"));
        PointResult Rest(Point point, PointResult all) =>
            point is FixedOrderPoint
                ? all
                : point.CreateComputer()(new EventRange(60 * point.EventFactor, all.Events), default);
        RunResults large = whole with
        {
            Spec = whole.Spec with { Seed = 2, Events = 240 },
            Points = [.. RunPlan.Of(whole.Spec).Points.Zip(whole.Points, Rest)],
        };
        static string Findings(RunSummary summary) =>
            Regex.Replace(
                JsonSerializer.Serialize(summary with { Spec = JsonElement.Parse("0"), Seeds = null, Goals = null }),
                @"-?\d+\.\d{9,}(E-\d+)?",
                number => $"{double.Parse(number.Value):G6}"
            );

        Assert.Equal(Findings(whole.Summarise()), Findings(Merge(large, small).Summarise()));
    }

    [Fact]
    public async Task A_sum_records_unequal_goals_in_any_order_and_through_its_file()
    {
        static RunResults Part(int seed, string goal) =>
            Of($"kind: limit, observables: y23, seed: {seed}, {goal}") with
            {
                CpuSeconds = seed / 10.0,
                Physics = $"{PhysicsVersion.Current} after 1.{seed}",
            };
        RunResults[] runs = [Part(1, "events: 20"), Part(2, "events: 50"), Part(3, "precision: 0.5, maxEvents: 9")];

        RunResults sum = Merge(runs);
        RunResults stepwise = Merge(await ReadAsync(await TextAsync(Merge(runs[2], runs[0]))), runs[1]);

        Assert.Equal(await TextAsync(sum), await TextAsync(Merge(runs[2], runs[1], runs[0])));
        Assert.Equal(
            [new(1, 20, null, null), new(2, 50, null, null), new(3, null, 0.5, 9)],
            stepwise.Summarise().Goals!
        );
        Assert.Equal((20, 79), (sum.Spec.Events, sum.Points[0].Events));
    }

    [Theory]
    [InlineData("3, 1-2,7-11:2", "1-3,7,9,11")]
    [InlineData("5-1", null)]
    [InlineData("1-9:0", null)]
    [InlineData("1..9", null)]
    [InlineData("", null)]
    [InlineData("1-999999999999", null)]
    public void Seeds_are_listed_as_for_Slurm(string text, string? plain)
    {
        if (plain is null)
        {
            Assert.Throws<FormatException>(() => SeedList.Parse(text));
            return;
        }

        Assert.Equal(plain, SeedList.Text(SeedList.Parse(text)));
    }

    [Fact]
    public async Task The_order_of_a_runs_lists_plays_no_part()
    {
        const string Lists = "events: 20, showers: [dipole, panlocal], observables: [y23, BT, C], alphaS: [0.01, 0.02]";
        const string Reversed =
            "events: 20, showers: [panlocal, dipole], observables: [C, BT, y23], alphaS: [0.02, 0.01]";

        Assert.Equal(
            await TextAsync(Merge(Of(Lists), Of($"{Lists}, seed: 2"))),
            await TextAsync(Merge(Of($"{Reversed}, seed: 2"), Of(Lists)))
        );
    }

    [Fact]
    public void A_partial_run_makes_the_sum_partial()
    {
        RunResults other = Of($"{Limit}, seed: 2");
        other = other with
        {
            Complete = false,
            Points = [PointResult.Empty(other.Points[0].Key), .. other.Points.Skip(1)],
        };

        RunResults sum = Merge(Of(Limit), other);

        Assert.Equal((false, 150, 300), (sum.Complete, sum.Points[0].Events, sum.Points[1].Events));
    }

    [Theory]
    [InlineData("name: other", "run0 and run1 both hold seed 1")]
    [InlineData("seed: 2, window: {above: 2}, process: gg", "process (qq against gg), window.above (3 against 2)")]
    public void The_same_seed_and_any_other_difference_are_named(string fields, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidDataException>(() => Merge(Of(Limit), Of($"{Limit}, {fields}"))).Message
        );

    [Fact]
    public void A_seed_is_found_inside_a_sum_and_physics_versions_must_agree()
    {
        (RunResults one, RunResults two) = (Of(Limit), Of($"{Limit}, seed: 2"));

        Assert.Contains("seed 2", Assert.Throws<InvalidDataException>(() => Merge(Merge(one, two), two)).Message);
        Assert.Contains(
            "physics version",
            Assert.Throws<InvalidDataException>(() => Merge(one, two with { Physics = "1.1" })).Message
        );
    }

    [Theory]
    [InlineData("\"formatVersion\":1", "\"formatVersion\":2", "later release")]
    [InlineData("\"dipole\"", "\"panlocal\"", "do not fit its spec")]
    [InlineData("\"seeds\":null", "\"seeds\":[]", "do not fit its spec")]
    [InlineData("\"events\":150", "\"events\":151", "do not fit its spec")]
    [InlineData("\"seeds\":null", "\"seeds\":null,\"done\":[[[0,149]],[[0,150]],[[0,600]]]", "do not fit its spec")]
    [InlineData("\"seeds\":null", "\"seeds\":null,\"done\":[[[0,75],[0,75]]]", "range of events is impossible")]
    [InlineData("AAAAAAAA", "AAABAAAA", "checksum is wrong")]
    [InlineData("]}", "", "damaged")]
    public async Task A_damaged_or_later_file_is_refused(string whole, string broken, string cause)
    {
        string text = (await TextAsync(Of(Limit))).Replace(whole, broken);

        Assert.Contains(cause, (await Assert.ThrowsAsync<InvalidDataException>(() => ReadAsync(text))).Message);
    }

    [Fact]
    public void The_first_format_of_the_file_opens()
    {
        RunResults stored = Written.Points(Repository.PathOf("tests/Physics.Tests/Fixtures/points-1.json"));

        Assert.Equal([1, 2], stored.Seeds!);
        Assert.Equal(200, Assert.Single(stored.Summarise().Means).Events);
    }

    private static RunResults Of(string fields) => Run.Compute($"{{{fields}}}");

    private static RunResults Merge(params RunResults[] runs) =>
        RunMerger.Merge(runs.Select((run, i) => ($"run{i}", run)));

    private static async Task<string> TextAsync(RunResults results) =>
        Encoding.UTF8.GetString(await Written.BytesAsync(output => PointsFile.WriteAsync(output, results)));

    private static async Task<RunResults> ReadAsync(string text)
    {
        string file = Path.GetTempFileName();
        try
        {
            await File.WriteAllTextAsync(file, text);
            return Written.Points(file);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
