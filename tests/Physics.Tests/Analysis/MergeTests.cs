using System.Text;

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
        RunResults stored = PointsFile.Read(Repository.PathOf("tests/Physics.Tests/Fixtures/points-1.json"));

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
            return PointsFile.Read(file);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
