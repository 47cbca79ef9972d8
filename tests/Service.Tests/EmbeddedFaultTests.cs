using System.Net;
using System.Text.Json.Nodes;
using static JetRecoil.Tests.ClusterFaultTests;

namespace JetRecoil.Tests;

public sealed class EmbeddedFaultTests : IDisposable
{
    private static readonly string[] Logged = Cluster.DebugLog;

    private readonly Scratch scratch = new();

    [Fact]
    [Long]
    public async Task Run_is_interrupted_then_killed_and_the_same_command_resumes_it()
    {
        string[] command = ["run", scratch.Write("spec.yaml", Spec), "--out", "results", "--workers", "2", .. Logged];
        Child interrupted = scratch.Start(command);
        await Cluster.IsBusyAsync(interrupted);
        interrupted.Signal("TERM");
        Assert.Contains("The same command goes on", (await interrupted.ExitsWithAsync(1)).Errors);
        Child killed = scratch.Start(command);
        await Cluster.IsBusyAsync(killed);
        killed.Kill();
        Assert.True(Written.Summary(scratch["results/summary.json"]).Partial);

        Child resumed = await scratch.RunAsync(0, command),
            again = await scratch.RunAsync(0, command);

        Assert.Equal(await Undisturbed.ParquetAsync(Spec), File.ReadAllBytes(scratch["results/histograms.parquet"]));
        Cluster.AssertNothingRedone([interrupted, killed, resumed]);
        Assert.Empty(Cluster.Logged(again, "computing chunk"));
    }

    [Fact]
    [Long]
    public async Task Serve_outlives_a_failing_disk_and_a_kill()
    {
        (Child killed, Api api) = await scratch.ServeAsync(["--data", "data", "--workers", "2", .. Logged]);
        string id = await api.SubmitAsync(Spec);
        await api.ProgressesAsync(id);

        // A folder where the temporary file belongs makes every write fail, even for root.
        string[] obstacles = [scratch[$"data/run-{id}.state.tmp"], scratch["data/probe.tmp"]];
        await Wait.UntilAsync(() => obstacles.All(TryCreateFolder), () => "a moment between two writes");
        JsonNode stalled = await api.NotesAsync(id, "could not be written");
        await api.ExpectAsync(HttpStatusCode.ServiceUnavailable, HttpMethod.Get, "/healthz");
        Array.ForEach(obstacles, Directory.Delete);
        Assert.InRange(await api.ProgressesAsync(id, (long)stalled["eventsDone"]!), 1, 800_000);
        killed.Kill();
        Child resumed = await scratch.ServeAsync(api, ["--data", "data", .. Logged]);

        await api.EndsAsync(id);
        Assert.Equal(await Undisturbed.ParquetAsync(Spec), await api.ParquetAsync(id));
        Cluster.AssertNothingRedone([killed, resumed]);
    }

    /// <summary>strace makes the system call fail, on every file or on one. The run is stored before that.</summary>
    [Theory]
    [Long]
    [InlineData("fsync:error=EIO", null, "Input/output error")]
    [InlineData("fsync:error=EIO", "state", "Input/output error")]
    [InlineData("close:error=EDQUOT", "histograms.parquet.tmp", "Disk quota exceeded")]
    public async Task A_failing_flush_or_close_ends_run_with_the_cause(string fault, string? file, string cause)
    {
        string[] command = ["run", scratch.Write("spec.yaml", RestTests.Tiny), "--out", "results"];
        string[] only = file is null ? [] : ["-P", scratch[$"results/{file}"]];
        await using (InProcessSilo silo = await InProcessSilo.StartAsync(scratch["results/state"], workers: 0))
        {
            await silo.SubmitAsync(RestTests.Tiny, key: "embedded");
        }

        Child run = await StartFaulty([.. only, "-e", $"inject={fault}"], command).ExitsWithAsync(1);

        Assert.Contains($"could not be saved: {cause}", run.Errors);
        Assert.False(File.Exists(scratch["results/histograms.parquet"]));
    }

    [Fact]
    [Long]
    public async Task A_gateway_whose_flushes_fail_acknowledges_nothing()
    {
        var api = new Api();
        await StartFaulty(
            ["-e", "inject=fsync:error=EIO"],
            ["serve", "--urls", api.Url]
        ).SaysAsync("Application started");

        await api.ExpectAsync(HttpStatusCode.ServiceUnavailable, HttpMethod.Get, "/healthz");
        await api.ExpectAsync(HttpStatusCode.ServiceUnavailable, HttpMethod.Post, "runs", RestTests.Tiny);
        Assert.Equal(0, (int)(await api.GetAsync("runs"))["total"]!);
    }

    [Fact]
    [Long]
    public async Task Run_fits_in_two_gigabytes_of_address_space()
    {
        Needs.That(OperatingSystem.IsLinux(), "Only Linux enforces ulimit -v.");
        string spec = scratch.Write("a spec.yaml", "{kind: distributions, events: 2000, observables: [thrust]}");

        string[] run = ["-c", "ulimit -v 2000000 && exec \"$@\"", "sh", "dotnet", Scratch.Executable, "run", spec];

        await scratch.StartProgram("sh", [.. run, "--out", "α"]).ExitsWithAsync(0);
        Child crowded = await scratch.StartProgram("sh", [.. run, "--out", "b", "--workers", "200"]).ExitsWithAsync(2);

        Assert.True(File.Exists(scratch["α/plots/histogram-thrust.png"]));
        Assert.Contains("Raise 'ulimit -v'", crowded.Errors);
    }

    [Fact]
    [Long]
    public async Task A_damaged_state_file_is_reported_and_left_as_it_is()
    {
        string[] command = ["run", scratch.Write("spec.yaml", RestTests.Tiny), "--out", "results"];
        await scratch.RunAsync(0, command);
        string file = Directory.GetFiles(scratch["results/state"], "run-*.state").Single();
        byte[] flipped = File.ReadAllBytes(file);
        flipped[flipped.Length / 2] ^= 1;

        foreach (byte[] damaged in new[] { [], flipped })
        {
            File.WriteAllBytes(file, damaged);
            Assert.Matches($"damaged.*{Path.GetFileName(file)}", (await scratch.RunAsync(1, command)).Errors);
            Assert.Equal(damaged, File.ReadAllBytes(file));
        }

        (_, Api api) = await scratch.ServeAsync("--data", "results/state");
        JsonNode listed = (await api.GetAsync("runs"))["runs"]![0]!;
        Assert.Matches("failed.*damaged", listed.ToJsonString());
        await api.EndsAsync(await api.SubmitAsync(RestTests.Tiny));
        Assert.Equal(
            HttpStatusCode.NoContent,
            (await api.SendAsync(HttpMethod.Delete, $"runs/{listed["id"]}")).StatusCode
        );
    }

    [Fact]
    [Long]
    public async Task A_second_process_or_another_spec_is_refused()
    {
        string endless = scratch.Write("endless.yaml", RestTests.Endless),
            tiny = scratch.Write("tiny.yaml", RestTests.Tiny);
        Child first = scratch.Start(["run", endless, "--out", "busy", "--workers", "1", .. Logged]);
        await first.SaysAsync("computing chunk");

        Assert.Contains("in use", (await scratch.RunAsync(2, "run", endless, "--out", "busy")).Errors);
        Assert.Contains(
            "in use",
            (await scratch.RunAsync(2, "serve", "--urls", new Api().Url, "--data", "busy/state")).Errors
        );
        first.Kill();
        Assert.Contains(
            "differ in observables, events",
            (await scratch.RunAsync(2, "run", tiny, "--out", "busy")).Errors
        );

        await scratch.RunAsync(0, "run", tiny, "--out", "done");
        Directory.Delete(scratch["done/state"], recursive: true);
        Assert.Contains("different spec", (await scratch.RunAsync(2, "run", endless, "--out", "done")).Errors);
    }

    public void Dispose() => scratch.Dispose();

    private Child StartFaulty(string[] fault, string[] command) =>
        scratch.StartProgram(
            Needs.Program("strace"),
            ["-fo", "trace", "--seccomp-bpf", "-e", "fsync,close", .. fault, "dotnet", Scratch.Executable, .. command]
        );

    private static bool TryCreateFolder(string path)
    {
        try
        {
            return Directory.CreateDirectory(path).Exists;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
