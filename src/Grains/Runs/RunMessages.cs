using System.Text.Json.Serialization;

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

    /// <summary>Its <see cref="PhysicsVersion"/>, with any that it had before.</summary>
    [Id(10)]
    public string? Physics { get; init; }

    /// <summary>Why the run failed.</summary>
    [Id(11)]
    public string? Error { get; init; }

    /// <summary>What holds the run up, if anything does.</summary>
    [Id(12)]
    public string? Note { get; init; }

    /// <summary>The note is of a write that failed.</summary>
    [Id(13), JsonIgnore]
    public bool StoreFails { get; init; }

    /// <summary>Set in place of a note that only the scheduler can give.</summary>
    [Id(14), JsonIgnore]
    public Vacancy? Vacancy { get; init; }

    public bool Finished => State is not (RunState.Queued or RunState.Running);
}

/// <summary>A run that waits for workers, with the hashes and the names of the files that they need, and the flags that give those.</summary>
[GenerateSerializer, Immutable]
internal sealed record Vacancy(string RunId, string[] Hashes, string Names, string Flags)
{
    public static Vacancy Of(string runId, RunSpec spec)
    {
        (string Sha256, string What, string Flag)[] needs = [.. spec.Needs()];
        return new(
            runId,
            [.. needs.Select(need => need.Sha256)],
            string.Join(" and the ", needs.Select(need => need.What)),
            string.Join(" and ", needs.Select(need => need.Flag).Distinct())
        );
    }
}

/// <summary><see cref="RunResults"/> on the wire. <c>Version</c> changes whenever the rest does, and is the same on every silo.</summary>
[GenerateSerializer, Immutable]
internal sealed record RunSnapshot(
    string Spec,
    byte[][] Points,
    double CpuSeconds,
    bool Complete,
    string Physics,
    string Version,
    long[][][]? Done
)
{
    /// <summary>Its points are <see cref="StoredPoints"/>.</summary>
    public RunResults ToResults(Catalogue catalogue) =>
        new(RunSpec.FromJson(Spec), new StoredPoints(Points), CpuSeconds, Complete)
        {
            Catalogue = catalogue,
            Physics = Physics,
            Done = Done,
        };
}
