namespace JetRecoil.Grains;

internal enum RunState
{
    Queued,
    Running,
    Completed,
    Failed,
    Cancelled,
}

/// <summary>Where a run stands. It counts only what is stored.</summary>
[GenerateSerializer, Immutable]
internal sealed record RunStatus(string Id, RunState State)
{
    [Id(0)]
    public string? Name { get; init; }

    [Id(1)]
    public string? Kind { get; init; }

    /// <summary>From 0 to 1, by expected CPU time.</summary>
    [Id(2)]
    public double Progress { get; init; }

    /// <summary>At the recent pace; null while there is none.</summary>
    [Id(3)]
    public double? SecondsLeft { get; init; }

    [Id(4)]
    public long EventsDone { get; init; }

    [Id(5)]
    public long EventsExpected { get; init; }

    [Id(6)]
    public double CpuSeconds { get; init; }

    [Id(7)]
    public double CpuSecondsExpected { get; init; }

    [Id(8)]
    public DateTimeOffset? CreatedAt { get; init; }

    [Id(9)]
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The fingerprint of the physics that computes this run.</summary>
    [Id(10)]
    public string? Physics { get; init; }

    /// <summary>Why the run failed.</summary>
    [Id(11)]
    public string? Error { get; init; }

    /// <summary>What holds the run up, if anything does.</summary>
    [Id(12)]
    public string? Note { get; init; }

    public bool Finished => State is not (RunState.Queued or RunState.Running);
}

/// <summary>One chunk, lent to one worker.</summary>
/// <param name="RunId">The run.</param>
/// <param name="Incarnation">Tells this run from a deleted one that had the same id.</param>
/// <param name="Spec">The canonical spec, from which the worker makes the plan.</param>
/// <param name="Point">An index into the plan.</param>
/// <param name="First">The first event.</param>
/// <param name="End">One past the last event.</param>
/// <param name="IsRetry">The chunk has been lent before, and its lease ran out or it failed.</param>
[GenerateSerializer, Immutable]
internal sealed record Lease(string RunId, long Incarnation, string Spec, int Point, long First, long End, bool IsRetry)
{
    public EventRange Events => new(First, End);

    public string Chunk => $"{Point}:{First}-{End}";
}

/// <summary>The answer to a request for work.</summary>
[GenerateSerializer, Immutable]
internal sealed record Offer(Lease? Lease = null, string? Refusal = null, bool RunIsOver = false);

/// <summary>A computed chunk: an encoded <see cref="PointResult"/>, with one histogram per observable.</summary>
[GenerateSerializer, Immutable]
internal sealed record ChunkResult(Lease Lease, byte[] Result, double CpuSeconds);

/// <summary><see cref="RunResults"/> on the wire.</summary>
[GenerateSerializer, Immutable]
internal sealed record RunSnapshot(string Spec, byte[][] Points, double CpuSeconds, bool Complete, bool TakenOver)
{
    public RunResults Decode(Catalogue catalogue) =>
        new(RunSpec.FromJson(Spec), [.. Points.Select(PointResult.Decode)], CpuSeconds, Complete)
        {
            Catalogue = catalogue,
            TakenOver = TakenOver,
        };
}
