using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using JetRecoil.Gateway;
using static System.Net.Http.HttpMethod;
using static System.Net.HttpStatusCode;

namespace JetRecoil.Tests;

/// <summary><c>worker --server</c>, against an embedded gateway.</summary>
public sealed class OutboundWorkerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Api api = new();

    /// <summary>The lease is an hour, so the run can end only if the chunks were handed back.</summary>
    [Fact]
    [Long]
    public async Task Workers_outlast_the_gateway_hand_work_back_and_listen_on_no_port()
    {
        string[] serve = ["--workers", "0", "--lease", "3600", .. Cluster.DebugLog];
        Child staying = StartWorker(),
            leaving = StartWorker();
        Child gateway = await scratch.ServeAsync(api, serve);
        string id = await api.SubmitAsync(ClusterFaultTests.Spec);
        await Task.WhenAll(Cluster.IsBusyAsync(staying), Cluster.IsBusyAsync(leaving));
        Assert.Equal((1, 0), (ListeningSockets(gateway), ListeningSockets(staying)));

        gateway.Kill();
        await staying.SaysAsync("does not answer");
        await scratch.ServeAsync(api, serve);
        await api.WaitAsync("workers", view => (int)view["busyCount"]! == 2);
        leaving.Signal("TERM");

        await leaving.ExitsWithAsync(0);
        await api.HasUndisturbedBytesAsync(id, ClusterFaultTests.Spec);
        Cluster.AssertNothingRedone([staying, leaving]);
        Assert.Equal(
            "outbound",
            (string?)Assert.Single((await api.GetAsync("workers"))["workers"]!.AsArray())!["silo"]
        );
    }

    [Fact]
    [Long]
    public async Task A_batch_job_works_over_https_and_ends_by_itself()
    {
        Issued.Make("127.0.0.1", issuer: null).WriteTo(scratch);
        scratch.Variables["JETRECOIL_WORKER_TOKEN_FILE"] = scratch.Write("token", "for-workers\n");
        string https = $"https://127.0.0.1:{Ports.Next()}";
        string[] certificate = ["--certificate", "cert.pem", "--certificate-key", "key.pem"];
        await scratch
            .Start(["serve", "--urls", $"{api.Url};{https}", "--workers", "0", .. certificate])
            .SaysAsync("Application started");
        string id = await api.SubmitAsync(RestTests.Tiny);
        string[] worker = ["worker", "--server", https, "--workers", "1"];

        Child distrustful = await scratch.RunAsync(2, worker);
        scratch.Variables["JETRECOIL_CA_CERTIFICATE"] = "cert.pem";
        Child idle = await scratch.RunAsync(0, [.. worker, "--idle-exit", "3"]);
        await api.HasUndisturbedBytesAsync(id, RestTests.Tiny);
        await api.SubmitAsync(RestTests.Endless);
        Child timed = await scratch.RunAsync(0, [.. worker, "--max-time", "0.04m"]);

        Assert.Contains("--ca-certificate", distrustful.Errors);
        Assert.Contains("--idle-exit is reached", idle.Errors);
        Assert.Contains("--max-time is reached", timed.Errors);
        Assert.Equal(0, (int)(await api.GetAsync("workers"))["workerCount"]!);
    }

    [Fact]
    public async Task The_worker_token_allows_work_alone_and_a_bad_result_harms_no_run()
    {
        scratch.Variables["JETRECOIL_TOKEN"] = api.Token = "for-users";
        scratch.Variables["JETRECOIL_WORKER_TOKEN"] = "for-workers";
        await scratch.ServeAsync(api, "--workers", "0");
        string id = await api.SubmitAsync(RestTests.Tiny);
        var call = new Attendance(new("<b>", "node", "", $"{PhysicsVersion.Current}"), [new(0, 0, null, true)], []);

        api.Token = "for-workers";
        foreach (string path in (string[])["runs", $"runs/{id}/summary", "workers", "/metrics", "work/attendance"])
        {
            await api.ExpectAsync(Forbidden, Get, path);
        }

        await api.ExpectAsync(Forbidden, Post, "runs", RestTests.Tiny);
        await api.ExpectAsync(Forbidden, Post, $"runs/{id}/cancel");
        JsonNode orders = await api.ExpectAsync(OK, Post, "work/attendance", Json(call));
        ChunkResult good =
            await ScriptedWorker.ComputeAsync(orders.Deserialize<Orders>(JsonFormat.Compact)!.Assignments[0]);
        PointResult result = good.Decode();
        foreach (
            string bad in new[]
            {
                "",
                "null",
                "{}",
                Json(good with { Result = good.Result[..^9] }),
                Json(good with { CpuSeconds = -1 }),
                Json(good with { Lease = good.Lease with { Point = 1 } }),
                Json(good with { Lease = good.Lease with { End = 7 } }),
                Json(good with { Lease = good.Lease with { RunId = "../x" } }),
                Json(good with { Result = (result with { Histograms = result.Histograms[1..] }).Encode() }),
            }
        )
        {
            await api.ExpectAsync(BadRequest, Post, "work/results", bad);
        }

        await api.ExpectAsync(BadRequest, Post, "work/attendance", Json(call with { Cores = [null!] }));
        await api.ExpectAsync(BadRequest, Post, "work/attendance", Json(call).Replace("node", "a\\nb"));
        string large = new(' ', WorkEndpoints.MostResultBytes + 1);
        await api.ExpectAsync(RequestEntityTooLarge, Post, "work/results", large, ("Expect", "100-continue"));
        (await api.SendAsync(Post, "work/results", Json(good))).EnsureSuccessStatusCode();

        api.Token = "for-users";
        StartWorker();
        await api.HasUndisturbedBytesAsync(id, RestTests.Tiny);
        scratch.Variables["JETRECOIL_WORKER_TOKEN"] = "wrong";
        Assert.EndsWith("the same JETRECOIL_WORKER_TOKEN.", (await StartWorker().ExitsWithAsync(2)).Errors);
    }

    /// <summary>The proxy is this test's own, and resolves no name.</summary>
    [Fact]
    [Long]
    public async Task Loopback_goes_around_a_proxy_and_an_error_names_the_proxy()
    {
        using var proxy = new TcpListener(IPAddress.Loopback, 0);
        proxy.Start();
        scratch.Variables["http_proxy"] = $"http://user:a-secret@{proxy.LocalEndpoint}";
        scratch.Variables["no_proxy"] = scratch.Variables["NO_PROXY"] = "";

        Child local = await scratch.RunAsync(1, "worker", "--server", api.Url, "--idle-exit", "1");
        Assert.False(proxy.Pending());
        Child remote = scratch.Start("list", "--server", "http://gateway.invalid");
        using (Socket accepted = await proxy.AcceptSocketAsync())
        {
            await accepted.ReceiveAsync(new byte[4096]);
            await accepted.SendAsync(Encoding.ASCII.GetBytes("HTTP/1.1 502 Bad Gateway\r\nContent-Length: 0\r\n\r\n"));
            await remote.ExitsWithAsync(1);
        }

        Assert.EndsWith($"The gateway at {api.Url} does not answer: Connection refused.", local.Errors);
        Assert.Contains($"through the proxy at {proxy.LocalEndpoint}, answered 502", remote.Errors);
        Assert.DoesNotContain("a-secret", remote.Errors);
    }

    [Theory]
    [InlineData("either --server URL, or --redis", "worker")]
    [InlineData("either --server URL, or --redis", "worker", "--server", "localhost", "--redis", "localhost")]
    [InlineData("'soon' is not a time", "worker", "--server", "localhost", "--idle-exit", "soon")]
    [InlineData("holds no certificate", "list", "--ca-certificate", "text")]
    [InlineData("text cannot be used", "serve", "--urls", "https://127.0.0.1:0", "--certificate", "text")]
    public async Task Bad_flags_exit_2_and_name_the_cause(string message, params string[] arguments)
    {
        scratch.Write("text", "not a certificate");

        Assert.Contains(message, (await scratch.RunAsync(2, arguments)).Errors);
    }

    public void Dispose() => scratch.Dispose();

    private static string Json<T>(T message) => JsonSerializer.Serialize(message, JsonFormat.Compact);

    private static int ListeningSockets(Child process)
    {
        const string Listening = "0A";
        Needs.That(OperatingSystem.IsLinux(), "It reads /proc.");
        string?[] own = [.. Directory.GetFiles($"/proc/{process.Id}/fd").Select(file => new FileInfo(file).LinkTarget)];
        return Directory
            .GetFiles("/proc/net", "tcp*")
            .SelectMany(File.ReadLines)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Count(fields => fields[3] == Listening && own.Contains($"socket:[{fields[9]}]"));
    }

    private Child StartWorker() =>
        scratch.Start(["worker", "--server", api.Url, "--workers", "1", .. Cluster.DebugLog]);
}
