using System.Text.Json.Nodes;
using Parquet.Serialization;

namespace JetRecoil.Tests;

public sealed class RunCommandTests : IDisposable
{
    /// <summary>Several chunks per point, so that their order can differ.</summary>
    internal const string Spec =
        "{name: '[red]x[/]', showers: [jet-recoil, panlocal], observables: [y23, BT], alphaS: [0.002, 0.004, 0.006], events: 8e4}";

    private readonly Scratch scratch = new();

    [Fact]
    [Long]
    public async Task A_run_names_its_matching()
    {
        string spec = scratch.Write(
            "spec.yaml",
            "{kind: distributions, matching: four-partons, observables: C, events: 99}"
        );

        Child run = await scratch.RunAsync(0, "run", spec, "--out", "out");

        Assert.Contains("and matching to four partons.", run.Errors);
        Assert.Contains("matching to four partons", File.ReadAllText(scratch["out/tables/means.md"]));
    }

    [Fact]
    [Long]
    public async Task One_and_two_workers_give_the_bytes_of_a_plain_loop()
    {
        // As for users, the shower is compiled again from its profile, which must not change a bit.
        scratch.Variables.Remove(Scratch.Profiling);
        string spec = scratch.Write("spec.yaml", Spec);
        await scratch.RunAsync(0, "run", spec, "--out", "one", "--workers", "1");
        Child run = await scratch.RunAsync(0, "run", spec, "--out", "two", "--workers", "2");

        byte[] expected = await Undisturbed.ParquetAsync(Spec);
        Assert.Equal(expected, File.ReadAllBytes(scratch["one/histograms.parquet"]));
        Assert.Equal(expected, File.ReadAllBytes(scratch["two/histograms.parquet"]));
        Assert.Matches(@"panlocal +y23 +-\d\.\d\d%", run.Output);
        Assert.All(["delta0.png", "delta0.svg", "fit-y23.png", "fit-BT.svg"], name =>
            Assert.True(new FileInfo(scratch[$"two/plots/{name}"]).Length > 5000)
        );
        await SummaryFollowsFromParquetAsync(scratch["two"]);
    }

    [Theory]
    [InlineData("evnts: 5", "evnts (line 1): unknown field")]
    [InlineData("seed: 1\nalphaS: 0.05", "alphaS (line 2): at α_s = 0.05 the Landau pole")]
    public async Task A_bad_spec_exits_2_and_starts_nothing(string spec, string message)
    {
        Child run = await scratch.RunAsync(2, "run", scratch.Write("bad.yaml", spec), "--out", "results");

        Assert.Contains(message, run.Errors);
        Assert.False(Directory.Exists(scratch["results"]));
    }

    [Theory]
    [InlineData("missing.yaml", "run", "missing.yaml", "--out", "results")]
    [InlineData("--out", "run", "spec.yaml")]
    [InlineData("--workers: must be from 1", "run", "spec.yaml", "--out", "results", "--workers", "0")]
    [InlineData("Cannot write to spec.yaml", "run", "spec.yaml", "--out", "spec.yaml")]
    [InlineData("frobnicate", "frobnicate")]
    public async Task Bad_arguments_exit_2_and_name_the_cause(string message, params string[] arguments)
    {
        scratch.Write("spec.yaml", Spec);

        Assert.Contains(message, (await scratch.RunAsync(2, arguments)).Errors);
    }

    public void Dispose() => scratch.Dispose();

    private static async Task SummaryFollowsFromParquetAsync(string folder)
    {
        var table = await ParquetSerializer.DeserializeAsync<BinRow>(Path.Combine(folder, "histograms.parquet"));
        JsonNode summary = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

        Assert.Equal(
            ("1", 1, false),
            (table.CustomMetadata["formatVersion"], (int)summary["formatVersion"]!, (bool)summary["partial"]!)
        );
        Assert.True(JsonNode.DeepEquals(summary["spec"], JsonNode.Parse(table.CustomMetadata["spec"])));
        Assert.Equal(
            (9, 12, 4),
            (
                (int)summary["spec"]!["window"]!["below"]!,
                summary["points"]!.AsArray().Count,
                summary["fits"]!.AsArray().Count
            )
        );
        foreach (JsonNode point in summary["points"]!.AsArray().OfType<JsonNode>())
        {
            BinRow[] rows =
            [
                .. table.Data.Where(row =>
                    (row.Shower, row.Observable, row.AlphaS)
                    == ((string)point["shower"]!, (string)point["observable"]!, (double)point["alphaS"]!)
                ),
            ];
            double lnCut = -0.42 / rows[0].AlphaS;
            double sigma =
                Math.Exp(rows[0].LnScale)
                * rows.Where(row => row.BinHigh <= lnCut).Sum(row => row.SumW)
                / rows[0].Events;
            Assert.Equal(1, sigma / (double)point["showerValue"]!, 1e-12);
            Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (rows[0].BinLow, rows[^1].BinHigh));
            Assert.All(rows, row => Assert.Equal(row.BinHigh <= lnCut, row.IsProbability));
        }
    }
}
