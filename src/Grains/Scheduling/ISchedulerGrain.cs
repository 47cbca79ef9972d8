namespace JetRecoil.Grains;

/// <summary>The one grain that knows all runs and all workers.</summary>
internal interface ISchedulerGrain : IGrainWithStringKey
{
    Task Submit(string runId, string spec, string physics);

    Task Extend(string runId, string spec, string physics);

    /// <summary>Throws unless a run of this physics version could be submitted now.</summary>
    Task CheckReady(string physics);

    /// <summary>Takes the active runs in turn, so that a small run is not stuck behind a large one.</summary>
    Task<Orders> Attend(Attendance attendance);

    /// <summary>Why no worker has a chunk of a run that needs some. It calls no grain, and writes nothing.</summary>
    Task<string> Explain(Vacancy vacancy);

    /// <summary>Makes the index follow the run's own state: a run is offered until it has ended.</summary>
    Task Reconcile(string runId);

    /// <summary>If it is cut short, the run shows as missing its state, and can be deleted again.</summary>
    Task Delete(string runId, DateTimeOffset? endedBy);

    /// <summary>Newest first.</summary>
    Task<RunIdPage> List(int offset, int limit);

    /// <param name="limit">The most workers to list. The totals count all.</param>
    Task<ClusterView> Cluster(int limit);
}

[GenerateSerializer, Immutable]
internal sealed record RunIdPage(string[] Ids, int Total);

/// <summary>One core of a worker.</summary>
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
    string? Refusal,
    string[] Plugins
);

/// <summary>The workers, and totals since the scheduler was last activated.</summary>
[GenerateSerializer, Immutable]
internal sealed record ClusterView(
    WorkerStatus[] Workers,
    int WorkerCount,
    int BusyCount,
    int ActiveRuns,
    double EventsPerSecond,
    long Events,
    long LeasesGranted,
    long Retries
);
