using System.Net;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace JetRecoil.Tests;

public sealed partial class ClusterSetupTests : IDisposable
{
    private readonly Cluster cluster = new();

    [Fact]
    public async Task A_Redis_without_an_append_only_file_is_warned_of_and_the_address_can_be_set()
    {
        await cluster.StartRedisAsync(appendOnly: "no");
        int port = SiloSetup.FreePort(IPAddress.Loopback);

        Child worker = await cluster.StartWorkerAsync("--advertise", "127.0.0.1", "--silo-port", $"{port}");

        Assert.Contains("no append-only file", worker.Errors);
        Assert.Contains($"127.0.0.1:{port}", Cluster.Logged(worker, "Joined the cluster").Single().ToJsonString());
    }

    [Fact]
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

    /// <summary>Only the addresses and Redis's folder are changed, to ones that this test owns.</summary>
    [Fact]
    public async Task The_compose_files_own_commands_and_environment_make_a_working_cluster()
    {
        Dictionary<string, string> secrets = new()
        {
            ["JETRECOIL_TOKEN"] = cluster.Api.Token = "token",
            ["JETRECOIL_REDIS_PASSWORD"] = "password",
        };
        string yaml = Variable()
            .Replace(File.ReadAllText(Repository.PathOf("docker-compose.yml")), match =>
                secrets.GetValueOrDefault(match.Groups[1].Value) ?? match.Groups[2].Value
            );
        Dictionary<string, Service> services = new DeserializerBuilder()
            .IgnoreUnmatchedProperties()
            .WithCaseInsensitivePropertyMatching()
            .Build()
            .Deserialize<Compose>(new MergingParser(new Parser(new StringReader(yaml))))
            .Services;
        string[] Command(string service)
        {
            cluster.Scratch.Variables.Clear();
            services[service]
                .Environment.ToList()
                .ForEach(variable => cluster.Scratch.Variables.Add(variable.Key, variable.Value));
            return
            [
                .. services[service]
                    .Command.Select(word =>
                        word switch
                        {
                            "redis:6379" => cluster.Connection,
                            "http://0.0.0.0:8080" => cluster.Api.Url,
                            "/data" => cluster.Scratch["."],
                            _ => word,
                        }
                    ),
            ];
        }

        string[] redis = Command("redis");
        await cluster
            .Scratch.StartProgram(
                redis[0],
                [.. redis[1..], "--bind", "127.0.0.1", "--port", cluster.Connection.Split(':')[1]]
            )
            .SaysAsync("Ready to accept");
        Child gateway = cluster.Scratch.Start(Command("gateway"));
        await gateway.SaysAsync("Application started");
        await cluster.Scratch.RunAsync(0, "health", "--server", cluster.Api.Url);
        string id = await cluster.Api.SubmitAsync(RestTests.Tiny);
        await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ => cluster.Scratch.Start(Command("worker")).SaysAsync("Application started"))
        );

        await cluster.Api.EndsAsync(id);
        await cluster.Api.WaitAsync("workers", view => view["workers"]!.AsArray().Count == 2);
        Assert.Equal(await Undisturbed.ParquetAsync(RestTests.Tiny), await cluster.Api.ParquetAsync(id));
        Assert.Equal(["127.0.0.1:8080:8080"], services.Values.SelectMany(service => service.Ports));
        Assert.DoesNotContain("append-only", gateway.Errors);
    }

    public void Dispose() => cluster.Dispose();

    [GeneratedRegex(@"\$\{(\w+)(?::[-?]([^}]*))?\}")]
    private static partial Regex Variable();

    private sealed class Compose
    {
        public Dictionary<string, Service> Services { get; set; } = [];
    }

    private sealed class Service
    {
        public string[] Command { get; set; } = [];

        public string[] Ports { get; set; } = [];

        public Dictionary<string, string> Environment { get; set; } = [];
    }
}
