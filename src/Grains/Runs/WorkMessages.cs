using System.Text.Json.Serialization;

namespace JetRecoil.Grains;

// What workers and the service say to each other, between silos and, as JSON, through the gateway.

/// <summary>One process that computes.</summary>
/// <param name="Id">New at each start.</param>
/// <param name="Host">Its machine.</param>
/// <param name="Silo">Its address in the cluster, or <see cref="Outbound"/>.</param>
/// <param name="Physics">Its <see cref="PhysicsVersion"/>.</param>
/// <param name="Plugins">The hashes of its plug-ins, with spaces between. As one string, they compare by value.</param>
[GenerateSerializer, Immutable]
internal sealed record WorkerIdentity(string Id, string Host, string Silo, string Physics, string Plugins = "")
{
    public const string Outbound = "outbound";

    /// <summary>The hashes of its grids, likewise. Null if it has none, so that an earlier release can read the message.</summary>
    [Id(0), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Grids { get; init; }

    public static WorkerIdentity OfThisProcess(string silo, PhysicsVersion physics, PluginSet plugins) =>
        new(
            $"{Environment.MachineName}/{Environment.ProcessId}/{Random.Shared.GetHexString(4, lowercase: true)}",
            Environment.MachineName,
            silo,
            physics.ToString(),
            string.Join(' ', plugins.Records.Select(plugin => plugin.Sha256))
        )
        {
            Grids = plugins.Grids.Files is []
                ? null
                : string.Join(' ', plugins.Grids.Files.Select(grid => grid.Sha256)),
        };

    public bool Has(string hash) => $"{Plugins} {Grids}".Contains(hash, StringComparison.Ordinal);
}

/// <summary>One or more chunks in a row, lent to one core.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Incarnation">Tells this run from a deleted one that had the same id, and from its own earlier plans.</param>
/// <param name="Point">An index into the plan.</param>
/// <param name="First">The first event.</param>
/// <param name="End">One past the last event.</param>
[GenerateSerializer, Immutable]
internal sealed record Lease(string RunId, long Incarnation, int Point, long First, long End)
{
    [JsonIgnore]
    public EventRange Events => new(First, End);

    /// <summary>Leases for which this is equal can be computed from one spec.</summary>
    [JsonIgnore]
    public string Plan => $"{RunId}/{Incarnation}";

    [JsonIgnore]
    public string Chunk => $"{Point}:{First}-{End}";
}

/// <summary>A lease, with what a worker needs to compute it.</summary>
/// <param name="Lease">The lease.</param>
/// <param name="Spec">In its canonical form. It travels empty to a worker that has it already.</param>
/// <param name="ChunkEvents">The length of its chunks.</param>
[GenerateSerializer, Immutable]
internal sealed record Assignment(Lease Lease, string Spec, long ChunkEvents);

/// <summary>The sum of a lease's chunks, or of its first few: an encoded <see cref="PointResult"/>.</summary>
[GenerateSerializer, Immutable]
internal sealed record ChunkResult(Lease Lease, string Physics, byte[] Result, double CpuSeconds)
{
    [NonSerialized]
    private PointResult? decoded;

    /// <summary>The part of the lease that the result holds.</summary>
    [JsonIgnore]
    public Lease Done => Lease with { End = Lease.First + Decode().Events };

    public PointResult Decode() => decoded ??= PointResult.Decode(Result);
}

/// <summary>A lease that comes back undone.</summary>
/// <param name="Lease">The lease.</param>
/// <param name="Error">Null if the worker is only leaving.</param>
/// <param name="Threw">Its first chunk threw. Else it could not begin or its result was refused, which may be the fault of this worker or of the way between.</param>
[GenerateSerializer, Immutable]
internal sealed record Setback(Lease Lease, string? Error = null, bool Threw = false);

/// <summary>What one core has computed since it started, and whether it holds a lease or wants one.</summary>
[GenerateSerializer, Immutable]
internal sealed record CoreReport(int Core, long Events, Lease? Lease, bool Wants);

/// <summary>A worker's call. It renews the leases that it names.</summary>
/// <param name="Worker">Who calls.</param>
/// <param name="Cores">Those that want work, and from time to time all.</param>
/// <param name="Returned">Leases that it gives back.</param>
/// <param name="Chunks">How many it would like in a lease.</param>
/// <param name="Leaving">This is its last call.</param>
/// <param name="KnownPlans">Each <see cref="Lease.Plan"/> whose spec it has. Null if it keeps none, and needs the spec in every lease.</param>
[GenerateSerializer, Immutable]
internal sealed record Attendance(
    WorkerIdentity Worker,
    CoreReport[] Cores,
    Setback[] Returned,
    int Chunks = 1,
    bool Leaving = false,
    string[]? KnownPlans = null
)
{
    public const int MostCores = 1024;

    /// <summary>About 40 s of work.</summary>
    public const int MostChunks = 64;

    public const int MostKnownPlans = 32;
}

/// <summary>The answer to an <see cref="Attendance"/>.</summary>
/// <param name="Assignments">For the cores that want work, in their order, as far as there is any.</param>
/// <param name="Unneeded">Leases to abandon.</param>
/// <param name="Refusal">Why a run gives this worker no work, if one does not.</param>
/// <param name="LeaseSeconds">How long a lease lasts unless it is renewed.</param>
/// <param name="PauseSeconds">How long an idle worker should wait between calls.</param>
[GenerateSerializer, Immutable]
internal sealed record Orders(
    Assignment[] Assignments,
    Lease[] Unneeded,
    string? Refusal,
    double LeaseSeconds,
    double PauseSeconds
);

/// <summary>The workers of one physics version that are connected.</summary>
[GenerateSerializer, Immutable]
internal sealed record Census(int Hosts, int Workers, int Cores);

/// <summary>The scheduler's request to a run, for a lease of up to so many chunks.</summary>
[GenerateSerializer, Immutable]
internal sealed record WorkRequest(WorkerIdentity Worker, int Chunks, Census Census, string[]? KnownPlans = null);

/// <summary>A run's answer. <c>IsRetry</c> marks events that have failed before, or whose lease ran out.</summary>
[GenerateSerializer, Immutable]
internal sealed record Offer(
    Assignment? Assignment = null,
    bool IsRetry = false,
    string? Refusal = null,
    bool RunIsOver = false
);
