using static System.Net.Http.HttpMethod;
using static System.Net.HttpStatusCode;

namespace JetRecoil.Tests;

/// <summary>How a grid of densities reaches commands, gateways and workers.</summary>
public sealed class GridTests : IDisposable
{
    private const string Fields = "kind: distributions, process: drell-yan, sqrtS: 13000, matching: nlo, events: 3000";

    private readonly Scratch scratch = new();

    public GridTests()
    {
        Directory.CreateDirectory(scratch["sets/mine"]);
        scratch.Write("sets/mine/mine_0000.dat", MadeUpGrid.Text);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_name_a_folder_and_a_file_give_the_same_events_and_none_is_written_over()
    {
        string spec = scratch.Write("z.yaml", $"{{{Fields}, pdf: mine}}");
        async Task<string> EventsAsync(string pdf) =>
            (await scratch.RunAsync(0, "events", spec, "--count", "3", "--out", "-", "--set", $"pdf={pdf}")).Output;
        scratch.Variables["LHAPDF_DATA_PATH"] = "nowhere";
        Assert.Contains(
            "no mine_0000.dat in LHAPDF_DATA_PATH (nowhere)",
            (await scratch.RunAsync(2, "validate", spec)).Errors
        );
        scratch.Variables["LHAPDF_DATA_PATH"] = $"nowhere:{scratch["sets"]}";

        string[] events = await Task.WhenAll(
            EventsAsync("mine"),
            EventsAsync("sets/mine"),
            EventsAsync("sets/mine/mine_0000.dat")
        );

        Assert.Contains($"densities mine {MadeUpGrid.File.Sha256}", Assert.Single(events.Distinct()));
        await scratch.RunAsync(0, "validate", spec, "--set", $"pdfSha256='{MadeUpGrid.File.Sha256}'");
        Assert.Contains(
            "a grid",
            (await scratch.RunAsync(2, "events", spec, "--out", "sets/mine/mine_0000.dat")).Errors
        );
    }

    [Theory]
    [Long]
    [InlineData("jet-recoil")]
    [InlineData("a-shower-that-goes-wrong-late-in-events")]
    public async Task Only_a_worker_with_the_same_bytes_computes_and_gives_the_results_of_a_run_alone(string shower)
    {
        string spec = $"{{{Fields}, pdf: mine, cutoff: 20, showers: {shower}}}";
        string[] plugin = ["--plugin", PluginTests.Faulty];
        scratch.Write("copy.dat", MadeUpGrid.Text);
        scratch.Write("mine_0000.dat", MadeUpGrid.Text + "\n");
        (_, Api api) = await scratch.ServeAsync(["--workers", "0", "--pdf", "sets/mine", .. plugin]);
        Child without = scratch.Start([
            "worker",
            "--server",
            api.Url,
            "--workers",
            "1",
            "--pdf",
            "mine_0000.dat",
            .. plugin,
        ]);

        string id = await api.SubmitAsync(spec);
        await api.NotesAsync(id, $"grid mine (SHA-256 {MadeUpGrid.File.Sha256[..12]}…). Start one with --");
        await without.SaysAsync("which this worker lacks");
        scratch.Start(["worker", "--server", api.Url, "--workers", "1", "--pdf", "copy.dat", .. plugin]);
        await api.EndsAsync(id);

        await scratch.RunAsync(
            0,
            ["run", scratch.Write("z.yaml", spec), "--out", "alone", "--pdf", "sets/mine", .. plugin]
        );
        Assert.Equal(File.ReadAllBytes(scratch["alone/histograms.parquet"]), await api.ParquetAsync(id));
        Assert.True((double)(await api.GetAsync($"runs/{id}/summary"))["crossSection"]! > 100);
        string? refusal = (string?)
            (await api.ExpectAsync(BadRequest, Post, "runs", $"{{{Fields}, pdf: copy.dat}}"))["detail"];
        Assert.Contains("a gateway opens no file", refusal);
    }
}
