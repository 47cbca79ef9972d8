namespace JetRecoil.Grains;

/// <summary>The one grain that knows all runs and all workers.</summary>
internal interface ISchedulerGrain : IGrainWithStringKey
{
    Task Submit(string runId, string spec, string physics);

    Task Extend(string runId, string spec, string physics);

    /// <summary>Takes the active runs in turn, so that a small run is not stuck behind a large one.</summary>
    Task<Offer> FindWork(WorkerReport worker);

    /// <summary>Notes that a worker is alive, and busy with a lease or else leaving.</summary>
    Task Report(WorkerReport worker, Lease? lease);

    /// <summary>Stops offering a run, if it has ended.</summary>
    Task Retire(string runId);

    /// <returns>False if the run was not listed.</returns>
    Task<bool> Unlist(string runId);

    /// <summary>Newest first.</summary>
    Task<RunIdPage> List(int offset, int limit);

    Task<ClusterView> Cluster();
}

[GenerateSerializer, Immutable]
internal sealed record RunIdPage(string[] Ids, int Total);

/// <summary>What a worker says of itself. <c>Events</c> counts all that it has computed since it started.</summary>
[GenerateSerializer, Immutable]
internal sealed record WorkerReport(string Id, string Host, string Silo, string Physics, long Events);

[GenerateSerializer, Immutable]
internal sealed record WorkerStatus(
    string Id,
    string Host,
    string Silo,
    string Physics,
    long Events,
    DateTimeOffset LastSeen,
    string? RunId,
    string? Chunk,
    string? Refusal
);

/// <summary>The workers, and totals since the scheduler was last activated.</summary>
[GenerateSerializer, Immutable]
internal sealed record ClusterView(
    WorkerStatus[] Workers,
    int ActiveRuns,
    double EventsPerSecond,
    long Events,
    long LeasesGranted,
    long Retries
);
