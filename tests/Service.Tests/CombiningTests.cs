using System.Text.Json.Nodes;
using JetRecoil.Cli;
using static System.Net.Http.HttpMethod;
using static System.Net.HttpStatusCode;

namespace JetRecoil.Tests;

/// <summary>The commands that stop, grow, merge and compare runs, as a user gives them.</summary>
[Collection(nameof(ServedGateway))]
public sealed class CombiningTests(ServedGateway gateway)
{
    private const string Small = "{kind: distributions, observables: thrust, events: 300}";

    private readonly Api api = gateway.Api;
    private readonly Scratch scratch = gateway.Scratch;

    [Fact]
    [Long]
    public async Task An_interrupted_run_leaves_partial_results_and_takes_a_looser_goal()
    {
        string spec = scratch.Write("far.yaml", "{observables: y23, alphaS: [0.002, 0.004, 0.006], precision: 1e-7}");
        Child run = scratch.Start(["run", spec, "--out", "far", "--workers", "1", .. Cluster.DebugLog]);
        await run.SaysAsync("short of its precision");
        await Cluster.IsBusyAsync(run);
        run.Signal("TERM");
        Assert.Contains("Partial results", (await run.ExitsWithAsync(1)).Errors);
        RunSummary partial = Written.Summary(scratch["far/summary.json"]);

        await scratch.RunAsync(0, "run", spec, "--set", "precision=0.1", "--out", "far", "--extend");

        RunSummary whole = Written.Summary(scratch["far/summary.json"]);
        Assert.Equal((true, false), (partial.Partial, whole.Partial));
        Assert.Equal(0.1, Provenance.Of(whole).Spec.Precision);
        Assert.All(partial.Points.Zip(whole.Points), both => Assert.InRange(both.First.Events, 1, both.Second.Events));
    }

    [Fact]
    public async Task A_refused_extension_leaves_an_unfinished_run_of_the_first_release_as_it_was()
    {
        string fixture = Fixtures.PathOf("format-1/interrupted-scan");
        string[] state = Directory.GetFiles($"{fixture}/state", "*.state");
        string Copy(string file) => scratch[$"old/state/{Path.GetFileName(file)}"];
        Fixtures.Copy("format-1/interrupted-scan/state", scratch["old/state"]);

        Child run = await scratch.RunAsync(
            2,
            "run",
            $"{fixture}/spec.yaml",
            "--set",
            "events=1",
            "--out",
            "old",
            "--extend"
        );

        Assert.Contains("The run in old cannot be extended: it has", run.Errors);
        Assert.All(state, file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(Copy(file))));
    }

    [Fact]
    public async Task Fetched_folders_merge_and_compare_with_a_run_that_has_grown()
    {
        string spec = scratch.Write("small.yaml", Small);
        string first = await api.SubmitAsync(Small);
        await scratch.RunAsync(0, "submit", spec, "--set", "seed=2", "--out", "two", "--server", api.Url);
        await api.EndsAsync(first);
        await System.IO.Compression.ZipFile.ExtractToDirectoryAsync(
            new MemoryStream(await api.BytesAsync($"runs/{first}/archive")),
            scratch["one"]
        );

        await scratch.RunAsync(0, "merge", "one", "two", "--out", "sum");
        await scratch.RunAsync(0, "extend", first, "--set", "alphaS=0.1,0.118", "--wait", "--server", api.Url);
        Child compared = await scratch.RunAsync(0, "compare", "sum", first, "--out", "both", "--server", api.Url);

        JsonNode both = JsonNode.Parse(File.ReadAllText(scratch["both/comparison.json"]))!;
        JsonNode itself = await api.GetAsync($"runs/{first}/compare/{first}");
        Assert.Equal(600, Assert.Single(Written.Summary(scratch["sum/summary.json"]).Means).Events);
        Assert.Equal("[1,2]", both["a"]!["seeds"]!.ToJsonString());
        Assert.Equal((double)itself["values"]![1]!["a"]!["value"]!, (double)both["values"]![0]!["b"]!["value"]!);
        Assert.Contains("alphaS ([0.118] against [0.1, 0.118])", compared.Output);
        Assert.Contains("share a seed", compared.Errors);
        Assert.True(File.Exists(scratch["both/tables/means.tex"]));
    }

    [Fact]
    public async Task A_spec_is_forecast_without_a_run()
    {
        JsonNode preview = await api.ExpectAsync(OK, Post, "validate", "{kind: limit, maxEvents: 100, name: unrun}");

        Assert.Equal((5, true), ((int)preview["points"]!, (double)preview["cpuSeconds"]! > 0));
        Assert.Contains("maxEvents", (string?)preview["warnings"]![0]);
        Assert.DoesNotContain("unrun", (await api.GetAsync("runs")).ToJsonString());
        Assert.Equal("events", (string?)(await api.ExpectAsync(BadRequest, Post, "validate", "events: 0"))["field"]);
    }

    [Theory]
    [InlineData("format-1/scan")]
    [InlineData("format-1/distributions")]
    [InlineData("format-2/limit")]
    [InlineData("301fccc/distributions")]
    [InlineData("301fccc/limit")]
    public async Task A_released_folder_can_be_merged_and_compared(string fixture)
    {
        var folder = new InputFolder(Fixtures.PathOf(fixture));
        RunResults stored = folder.Results();

        RunResults sum = RunMerger.Merge([("a", stored), ("b", stored with { Spec = stored.Spec with { Seed = 99 } })]);
        RunComparison both = RunComparer.Compare(await folder.ComparandAsync(), Comparand.Of(sum));

        Assert.Equal(stored.Points.Select(point => 2 * point.Events), sum.Points.Select(point => point.Events));
        Assert.Equal(stored.Histograms.Count(), both.Histograms.Length);
        Assert.All(both.Histograms.SelectMany(one => one.Bins), bin => Assert.Equal(bin.A.Value, bin.B.Value, 1e-12));
        Assert.NotEmpty(both.Values);
    }

    [Fact]
    public async Task No_folder_loses_results_to_a_sum_a_run_a_comparison_or_a_partial_run()
    {
        static RunResults Computed(int seed, long events) =>
            new RunPlan(SpecReader.Read(Small) with { Seed = seed, Events = events }).Compute(1);
        static RunSummary Of(long events, int seed = 1) => Computed(seed, events).Summarise();
        static RunSummary Sum(long events, params int[] seeds) =>
            RunMerger.Merge(seeds.Select(seed => ("", Computed(seed, events)))).Summarise();
        static void Refuses(string cause, Action prepare) =>
            Assert.Contains(cause, Assert.Throws<BadInputException>(prepare).Message);
        async Task<OutputFolder> HoldingAsync(string name, RunSummary summary)
        {
            var folder = new OutputFolder(scratch[name]);
            await folder.WriteAsync(ResultFolder.SummaryFile, file => file.WriteAsync(summary.ToUtf8()).AsTask());
            return folder;
        }

        OutputFolder single = await HoldingAsync("single", Of(30));
        OutputFolder merged = await HoldingAsync("merged", Sum(30, 2, 3));

        merged.PrepareForSum(Sum(30, 1, 2, 3));
        Refuses("does not include", () => merged.PrepareForSum(Sum(30, 1, 2)));
        Refuses("does not include", () => merged.PrepareForSum(Sum(20, 2, 3)));
        Refuses("merged results", () => merged.PrepareForFetch(Of(30, seed: 2)));
        single.PrepareForFetch(Of(40));
        Refuses("more events", () => single.PrepareForFetch(Of(20)));
        Refuses("partial ones", () => single.PrepareForFetch(Of(40) with { Partial = true }));
        Refuses("differ in events, seed", () => single.PrepareForFetch(Of(40, seed: 2)));
        Refuses("of its own", () => single.PrepareForSum(Sum(30, 1, 2)));
        Refuses("differ in events", () => single.Prepare(Computed(1, 20).Spec, mayExtend: true));
        Refuses(
            "a run's results",
            () => single.PrepareForComparison(RunComparer.Compare(new(Of(2), []), new(Of(2), [])))
        );
        Assert.Equal(
            [true, true, false],
            ((long[])[20, 30, 40]).Select(events => single.HoldsMoreThan(Of(events) with { Partial = true }))
        );
        Assert.Equal([true, false, false], ((long[])[20, 30, 40]).Select(events => single.HoldsMoreThan(Of(events))));
    }
}
