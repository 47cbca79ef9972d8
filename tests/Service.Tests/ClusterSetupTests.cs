using System.Net;

namespace JetRecoil.Tests;

public sealed class ClusterSetupTests : IDisposable
{
    private readonly Cluster cluster = new();

    [Fact]
    [Long]
    public async Task A_Redis_without_an_append_only_file_is_warned_of_and_the_address_can_be_set()
    {
        await cluster.StartRedisAsync(appendOnly: "no");
        int port = Ports.Next();

        Child worker = await cluster.StartWorkerAsync("--advertise", "127.0.0.1", "--silo-port", $"{port}");

        Assert.Contains("no append-only file", worker.Errors);
        Assert.Contains($"127.0.0.1:{port}", Cluster.Logged(worker, "Joined the cluster").Single().ToJsonString());
    }

    [Fact]
    [Long]
    public async Task Secrets_stay_out_of_messages_and_of_the_fullest_log()
    {
        await cluster.StartRedisAsync();
        cluster.Scratch.Variables["JETRECOIL_TOKEN"] = cluster.Api.Token = "a-token-kept-secret";

        Child gateway = await cluster.Scratch.ServeAsync(
            cluster.Api,
            "--redis",
            $"redis://:{Cluster.Password}@{cluster.Connection}",
            "--log-level",
            "verbose"
        );
        await cluster.Api.EndsAsync(await cluster.Api.SubmitAsync(RestTests.Tiny));
        Child wrong = await cluster.Scratch.RunAsync(
            1,
            "worker",
            "--redis",
            $"{cluster.Connection},password=a-wrong-secret"
        );
        Child malformed = await cluster.Scratch.RunAsync(
            2,
            "worker",
            "--redis",
            $"{cluster.Connection},password=a-wrong-secret,nonsense=1"
        );
        Child misplaced = await cluster.Scratch.RunAsync(
            2,
            "serve",
            "--rediss",
            $"{cluster.Connection},password=a-wrong-secret"
        );

        Assert.Contains("the password is wrong", wrong.Errors);
        Assert.All([gateway, wrong, malformed, misplaced], process =>
            Assert.DoesNotMatch($"{Cluster.Password}|-secret", process.Errors + process.Output)
        );
    }

    [Fact]
    [Long]
    public async Task Damaged_state_in_Redis_is_reported()
    {
        await cluster.StartRedisAsync();
        await cluster.RedisAsync(
            "hset",
            "jetrecoil/state/run/0123456789abcdef/run",
            "etag",
            "1",
            "data",
            "jetrecoil-state 1 00\n{}"
        );
        await cluster.StartGatewayAsync();

        Assert.Contains("damaged", (string?)(await cluster.Api.EndsAsync("0123456789abcdef", "failed"))["error"]);
    }

    /// <summary>The gateway advertises a port that nothing forwards, as behind a firewall.</summary>
    [Fact]
    [Long]
    public async Task A_silo_that_cannot_join_says_once_whom_it_cannot_reach_and_the_run_notes_it()
    {
        await cluster.StartRedisAsync();
        int closed = Ports.Next();
        string[] flags = ["--redis", cluster.Connection, "--probe-timeout", "1"];
        await cluster.Scratch.ServeAsync(cluster.Api, [.. flags, "--workers", "0", "--advertised-port", $"{closed}"]);
        string id = await cluster.Api.SubmitAsync(RestTests.Tiny);

        // The gateway could otherwise call the worker first.
        Child worker = cluster.Scratch.Start(
            ["worker", .. flags, "--advertised-port", $"{Ports.Next()}", "--idle-exit", "7"]
        );

        await cluster.Api.NotesAsync(id, $"cannot reach 127.0.0.1:{closed}");
        string[] log = (await worker.ExitsWithAsync(1)).Errors.Split('\n');
        Assert.Contains("--server", Assert.Single(log, line => line.Contains("cannot reach")));
        Assert.InRange(log.Length, 1, 10);
    }

    [Fact]
    [Long]
    public async Task Silos_wait_for_Redis_say_so_once_and_look_alive_meanwhile()
    {
        Scratch scratch = cluster.Scratch;
        Child gateway = cluster.StartGateway(),
            worker = cluster.StartWorker("--alive-file", "alive"),
            stopped = cluster.StartWorker();
        scratch.Variables["JETRECOIL_REDIS_PASSWORD"] = "wrong";
        Child mistaken = cluster.StartWorker();
        Child[] silos = [gateway, worker, stopped, mistaken];
        await Task.WhenAll(silos.Select(silo => silo.SaysAsync("Application started")));

        await cluster.Api.BytesAsync("/");
        await cluster.Api.ExpectAsync(HttpStatusCode.ServiceUnavailable, HttpMethod.Get, "/healthz");
        File.Delete(scratch["alive"]);
        await Wait.UntilAsync(() => File.Exists(scratch["alive"]), () => "a sign of life");
        stopped.Signal("TERM");
        await stopped.ExitsWithAsync(0);
        await cluster.StartRedisAsync();

        Assert.EndsWith("the password is wrong or missing.", (await mistaken.ExitsWithAsync(1)).Errors);
        await cluster.Api.WaitAsync("workers", view => (int)view["workerCount"]! == 1);
        await cluster.Api.EndsAsync(await cluster.Api.SubmitAsync(RestTests.Tiny));
        Assert.Single(Cluster.Logged(worker, "does not answer. Waiting for it"));
    }

    public void Dispose() => cluster.Dispose();
}
