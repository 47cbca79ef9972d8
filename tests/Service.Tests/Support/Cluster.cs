using System.Text.Json.Nodes;

namespace JetRecoil.Tests;

/// <summary>A real redis-server and real silo processes, all on loopback.</summary>
internal sealed class Cluster : IDisposable
{
    public const string Password = "not-for-the-logs";

    public static readonly string[] DebugLog = ["--log-json", "--log-level", "debug"];

    private readonly string redisServer = Needs.Program("redis-server");
    private readonly string port = Ports.Next().ToString();
    private readonly List<Child> silos = [];

    public Scratch Scratch { get; } =
        new() { Variables = { ["JETRECOIL_REDIS_PASSWORD"] = Password, ["REDISCLI_AUTH"] = Password } };

    public Api Api { get; } = new();

    public string Connection => $"127.0.0.1:{port}";

    /// <summary>Shorter than the defaults, to keep the suite quick.</summary>
    public string[] Timing { get; set; } = ["--probe-timeout", "1", "--lease", "4"];

    /// <summary>Redis serves TLS alone, with the scratch folder's cert.pem and key.pem.</summary>
    public bool Tls { get; init; }

    private string[] SiloFlags => ["--redis", Tls ? $"rediss://{Connection}" : Connection, .. Timing];

    public async Task<Child> StartRedisAsync(string appendOnly = "yes")
    {
        string listening = Tls
            ? $"--port 0 --tls-port {port} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no"
            : $"--port {port}";
        string storing = $"--requirepass {Password} --appendonly {appendOnly} --appendfsync always";
        Child redis = Scratch.StartProgram(redisServer, $"--bind 127.0.0.1 {listening} {storing}".Split(' '));
        await redis.SaysAsync("Ready to accept connections");
        return redis;
    }

    public async Task<string> RedisAsync(params string[] command) =>
        (await Scratch.StartProgram("redis-cli", ["-e", "-p", port, .. command]).ExitsWithAsync(0)).Output;

    public Child StartGateway(int workers = 0, params string[] flags) =>
        Start(["serve", "--urls", Api.Url, "--workers", $"{workers}", .. flags, .. SiloFlags]);

    public Child StartWorker(params string[] flags) => Start(["worker", "--workers", "1", .. flags, .. SiloFlags]);

    public Child StartOutboundWorker(params string[] flags) =>
        Start(["worker", "--workers", "1", "--server", Api.Url, .. flags]);

    public Task<Child> StartGatewayAsync(int workers = 0, params string[] flags) =>
        StartedAsync(StartGateway(workers, flags));

    public Task<Child> StartWorkerAsync(params string[] flags) => StartedAsync(StartWorker(flags));

    /// <summary>The JSON log entries of a process whose message holds a text.</summary>
    public static IEnumerable<JsonNode> Logged(Child silo, string text) =>
        silo
            .Errors.Split('\n')
            .Where(line => line.StartsWith('{') && line.EndsWith('}') && line.Contains(text))
            .Select(line => JsonNode.Parse(line)!);

    /// <summary>Waits until a worker is in the middle of a chunk, with an earlier one acknowledged.</summary>
    public static Task IsBusyAsync(Child worker) => worker.SaysAsync("is acknowledged");

    /// <summary>The run ends with the bytes of an undisturbed one, and no worker began a chunk after it was acknowledged.</summary>
    public async Task LosesNothingAsync(string id, string spec)
    {
        await Api.HasUndisturbedBytesAsync(id, spec);

        Assert.All(silos, silo => Assert.DoesNotContain(Password, silo.Errors));
        AssertNothingRedone(silos);
    }

    public static void AssertNothingRedone(IReadOnlyList<Child> processes)
    {
        (string Chunk, DateTimeOffset Time)[] Entries(string text) =>
            [
                .. processes
                    .SelectMany(process => Logged(process, text))
                    .Select(entry => ((string)entry["ChunkId"]!, (DateTimeOffset)entry["@t"]!)),
            ];
        (string Chunk, DateTimeOffset Time)[] begun = Entries("computing chunk"),
            acknowledged = Entries("is acknowledged");

        // A lease given just before the result was stored may be logged just after. A restart takes far longer.
        Assert.NotEmpty(acknowledged);
        Assert.All(acknowledged, done =>
            Assert.DoesNotContain(begun, again => again.Chunk == done.Chunk && again.Time > done.Time.AddSeconds(0.5))
        );
    }

    public void Dispose() => Scratch.Dispose();

    private static async Task<Child> StartedAsync(Child silo)
    {
        await silo.SaysAsync("Application started");
        return silo;
    }

    private Child Start(string[] arguments)
    {
        silos.Add(Scratch.Start([.. arguments, .. DebugLog]));
        return silos[^1];
    }
}
