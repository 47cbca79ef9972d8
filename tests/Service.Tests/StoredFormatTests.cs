using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using JetRecoil.Cli;
using Parquet.Serialization;

namespace JetRecoil.Tests;

/// <summary>What a release wrote must open whole in every later one. The fixtures are never regenerated; a new format adds a folder.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("format-1/scan")]
    [InlineData("format-1/distributions")]
    [InlineData("format-1/fixed-order")]
    [InlineData("format-2/limit")]
    [InlineData("format-3/variations")]
    [InlineData("301fccc/distributions")]
    [InlineData("301fccc/limit")]
    [InlineData("301fccc/fixed-order")]
    [InlineData("301fccc/plugin")]
    public async Task Stored_state_gives_the_results_that_were_written_beside_it(string fixture)
    {
        string folder = CopyState(fixture, "state");
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["state"], workers: 0);

        RunStatus run = Assert.Single((await silo.Runs.ListAsync(0, 10)).Runs);

        Assert.Equal(RunState.Completed, run.State);
        await AssertAreThoseOfAsync(folder, await silo.Runs.ResultsAsync(run.Id));
    }

    [Theory]
    [InlineData("301fccc/distributions")]
    [InlineData("301fccc/merged")]
    [InlineData("301fccc/limit")]
    [InlineData("301fccc/plugin")]
    public Task Stored_points_give_the_results_that_were_written_beside_them(string fixture) =>
        AssertAreThoseOfAsync(Fixtures.PathOf(fixture), Written.Points(Fixtures.PathOf($"{fixture}/points.json")));

    [Fact]
    public async Task A_stored_comparison_is_that_of_its_folders_and_can_be_made_again_in_place()
    {
        Task<Comparand> ReadAsync(string name) => new InputFolder(Fixtures.PathOf($"301fccc/{name}")).ComparandAsync();
        JsonNode? Written() => JsonNode.Parse(File.ReadAllText(scratch["both/comparison.json"]));
        var folder = new OutputFolder(Fixtures.Copy("301fccc/comparison", scratch["both"]));
        JsonNode? stored = Written();
        RunComparison both = RunComparer.Compare(await ReadAsync("distributions"), await ReadAsync("merged"));

        folder.PrepareForComparison(both);
        File.Delete(scratch["both/comparison.json"]);
        await ResultWriter.WriteAsync(folder, both);

        AssertHolds(stored, Written());
    }

    /// <summary>Only the stored record can tell that the old figures are not the user's own, and may go.</summary>
    [Fact]
    public async Task Stored_figures_say_how_to_repeat_them_and_their_record_is_understood()
    {
        var folder = new OutputFolder(Fixtures.Copy("301fccc/distributions", scratch["results"]));
        JsonNode Source(string name) =>
            JsonNode.Parse(
                XDocument.Load(scratch[$"results/plots/{name}.svg"]).Descendants()
                    .Single(element => element.Name.LocalName == "metadata")
                    .Value
            )!;
        Task WriteAsync(RunSpec spec)
        {
            RunResults results = new RunPlan(spec).Compute(1);
            return ResultWriter.WriteAsync(folder, results, results.Summarise());
        }

        JsonNode stored = Source("histogram-thrust");
        RunSpec spec = SpecReader.Read(stored["runs"]![0]!["spec"]!.ToJsonString());
        await WriteAsync(spec with { Observables = ["C"] });
        string[] left = Directory.GetFiles(scratch["results/plots"], "*thrust*");
        await WriteAsync(spec);

        Assert.Empty(left);
        stored["runs"]![0]!["physics"] = $"{PhysicsVersion.Current}";
        AssertHolds(stored, Source("histogram-thrust"));
    }

    [Fact]
    public async Task A_released_plug_in_loads_and_goes_on_with_its_run()
    {
        Fixtures.Copy("301fccc/plugin", scratch["results"]);
        RunSummary before = Written.Summary(scratch["results/summary.json"]);
        string[] run = ["run", scratch.Write("spec.json", before.Spec.GetRawText()), "--out", "results", "--extend"];

        await scratch.RunAsync(0, [.. run, "--set", "events=600", "--plugin", "results/MyPlugin.dll"]);

        RunSummary after = Written.Summary(scratch["results/summary.json"]);
        Assert.NotEqual(before.Version, after.Version);
        Assert.Equal([("my-jets", 600), ("my-map", 600)], after.Points.Select(point => (point.Shower, point.Events)));
        Assert.All(before.Points.Zip(after.Points), pair =>
            Assert.Equal(pair.First.Delta, pair.Second.Delta, 4 * pair.Second.DeltaError)
        );
    }

    /// <summary>Six of its ten points were done. The rest come from today's engine, and the extension mixes the two in those six.</summary>
    [Fact]
    [Long]
    public async Task An_interrupted_run_of_the_first_release_resumes_and_extends()
    {
        string spec = $"{CopyState("format-1/interrupted-scan", "results/state")}/spec.yaml";
        string larger = scratch.Write("larger.yaml", File.ReadAllText(spec).Replace("1e4", "2e4"));
        PointSummary[] Points() =>
            [
                .. JsonSerializer
                    .Deserialize<RunSummary>(File.ReadAllBytes(scratch["results/summary.json"]), JsonFormat.Compact)!
                    .Points,
            ];

        Child resumed = await scratch.RunAsync(0, "run", spec, "--out", "results");
        PointSummary[] before = Points();
        await scratch.RunAsync(0, "run", larger, "--out", "results", "--extend");

        Assert.Contains("An earlier release began this run", resumed.Errors);
        Assert.Equal(2 * 14 + 1, before.Length);
        Assert.All(before.Zip(Points()), pair =>
        {
            // The mean of two halves differs from the first half by as much as its own error.
            Assert.Equal(20_000, pair.Second.Events);
            Assert.Equal(pair.First.Delta, pair.Second.Delta, 4 * pair.Second.DeltaError);
            Assert.InRange(pair.Second.DeltaError / pair.First.DeltaError, 0.5, 0.95);
        });
    }

    [Theory]
    [Long]
    [InlineData("format-1/scan")]
    [InlineData("format-1/distributions")]
    public async Task A_finished_folder_of_the_first_release_is_the_same_run_to_its_spec_and_extends(string fixture)
    {
        File.Copy($"{CopyState(fixture, "results/state")}/summary.json", scratch["results/summary.json"]);
        JsonNode Summary() => JsonNode.Parse(File.ReadAllText(scratch["results/summary.json"]))!;
        JsonNode before = Summary();
        string[] command = ["run", scratch.Write("spec.json", before["spec"]!.ToJsonString()), "--out", "results"];

        Child same = await scratch.RunAsync(0, command);
        before["spec"]!["events"] = 2000;
        scratch.Write("spec.json", before["spec"]!.ToJsonString());
        await scratch.RunAsync(0, [.. command, "--extend"]);

        Assert.DoesNotContain("earlier release", same.Errors);
        AssertExtends(before, Summary());
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>A whole differs from its part by less than the part's error, or its own if the part had too few events to tell.</summary>
    internal static void AssertExtends(JsonNode before, JsonNode after)
    {
        (string list, string value, string error) =
            before["means"]!.AsArray().Count > 0 ? ("means", "mean", "error") : ("points", "delta", "deltaError");
        (JsonNode Part, JsonNode Whole)[] pairs =
        [
            .. before[list]!.AsArray().Zip(after[list]!.AsArray(), (part, whole) => (part!, whole!)),
        ];

        Assert.Matches($"^{PhysicsVersion.Current} after [0-9a-f]{{12}}$", (string?)after["physics"]);
        Assert.Contains("An earlier release began this run", after["warnings"]!.ToJsonString());
        Assert.Contains(pairs, pair => (long)pair.Whole["events"]! > (long)pair.Part["events"]!);
        Assert.All(pairs, pair =>
            Assert.Equal(
                (double)pair.Part[value]!,
                (double)pair.Whole[value]!,
                4 * Math.Max((double)pair.Part[error]!, (double)pair.Whole[error]!)
            )
        );
    }

    /// <returns>The fixture's folder.</returns>
    private string CopyState(string fixture, string target)
    {
        Fixtures.Copy($"{fixture}/state", scratch[target]);
        return Fixtures.PathOf(fixture);
    }

    private static async Task AssertAreThoseOfAsync(string folder, RunResults results)
    {
        string table = $"{folder}/histograms.parquet";
        IList<BinRow> rows = File.Exists(table) ? (await ParquetSerializer.DeserializeAsync<BinRow>(table)).Data : [];

        AssertHolds(
            JsonNode.Parse(File.ReadAllText($"{folder}/summary.json")),
            JsonNode.Parse(results.Summarise().ToUtf8())
        );
        Assert.Equal(rows.Select(Numbers), BinRow.Of(results.Histograms, results.Spec).Select(Numbers));
    }

    private static object Numbers(BinRow row) =>
        (
            row.Shower,
            row.Observable,
            row.AlphaS,
            row.BinLow,
            row.SumW,
            row.SumW2,
            row.Entries,
            row.Events,
            row.LnScale,
            row.EtaLow,
            row.SumWHalvedScale,
            row.SumW2DoubledScale
        );

    /// <summary>
    /// Every stored field is still there. Fits are computed anew, and may round differently on another platform. Version 1
    /// called a fit consistent even if its run could not tell, so a verdict may have become inconclusive.
    /// </summary>
    internal static void AssertHolds(JsonNode? stored, JsonNode? current)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields.Where(field => field.Key != "version"), field =>
                    AssertHolds(field.Value, current![field.Key])
                );
                break;
            case JsonArray items:
                Assert.Equal(items.Count, current!.AsArray().Count);
                Assert.All(items, (item, i) => AssertHolds(item, current[i]));
                break;
            case JsonValue value when value.TryGetValue(out double number):
                Assert.Equal(number, (double)current!, 1e-8 * Math.Abs(number));
                break;
            case JsonValue
                when stored.GetPath().EndsWith(".verdict", StringComparison.Ordinal)
                    && (string?)current == "inconclusive"
                    && (string?)stored != "inconclusive":
                Assert.NotNull(current!.Parent!["reason"]);
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), current?.ToJsonString());
                break;
        }
    }
}
