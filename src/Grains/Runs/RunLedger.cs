using System.Collections.Immutable;

namespace JetRecoil.Grains;

/// <summary>The immutable record of a run, and every way in which it can change.</summary>
internal sealed record RunLedger(
    string SpecJson,
    RunSpec Spec,
    string SubmittedSpec,
    string Physics,
    DateTimeOffset CreatedAt,
    ImmutableArray<PointLedger> Points
)
{
    /// <summary>A run that is waiting is stored as running; only its status tells the two apart.</summary>
    public RunState State { get; init; } = RunState.Running;

    public string? Error { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public bool IsActive => State == RunState.Running;

    public bool IsTakenOver => PhysicsBuild.IsSuccession(Physics);

    public long Incarnation => CreatedAt.UtcTicks;

    public double CpuSeconds => Points.Sum(point => point.CpuSeconds);

    public static RunLedger Start(RunPlan plan, string physics, DateTimeOffset now)
    {
        string json = plan.Spec.ToJson();
        return new RunLedger(json, plan.Spec, json, physics, now, [.. plan.Points.Select(PointLedger.For)]).NextRound(
            plan,
            now
        );
    }

    public static RunLedger Load(StoredRun stored) =>
        new(
            stored.Spec,
            RunSpec.FromJson(stored.Spec),
            stored.SubmittedSpec,
            stored.Physics,
            stored.CreatedAt,
            [.. stored.Points.Select(PointLedger.Load)]
        )
        {
            State = stored.State,
            Error = stored.Error,
            FinishedAt = stored.FinishedAt,
        };

    public StoredRun Store() =>
        new(
            SpecJson,
            SubmittedSpec,
            Physics,
            State,
            Error,
            CreatedAt,
            FinishedAt,
            [.. Points.Select(point => point.Store())]
        );

    public RunSnapshot Snapshot() =>
        new(
            SpecJson,
            [.. Points.Select(point => point.Result.Encoded)],
            CpuSeconds,
            State == RunState.Completed,
            IsTakenOver
        );

    /// <summary>Whether a lease is for events that this run still needs.</summary>
    public bool Needs(Lease lease) =>
        IsActive && lease.Incarnation == Incarnation && !Points[lease.Point].Done.Overlaps(lease.Events);

    /// <summary>Merges a chunk exactly once: a repeat changes nothing.</summary>
    public RunLedger Merge(ChunkResult chunk, Catalogue catalogue, DateTimeOffset now)
    {
        if (!Needs(chunk.Lease))
        {
            return this;
        }

        PointLedger point = Points[chunk.Lease.Point];
        var added = PointResult.Decode(chunk.Result);
        PointResult before = IsTakenOver ? point.Result.Value.InLayoutOf(added) : point.Result.Value;
        RunLedger merged = this with
        {
            Points = Points.SetItem(
                chunk.Lease.Point,
                point with
                {
                    Done = point.Done.With(chunk.Lease.Events),
                    Result = new PointLedger.Merged(before.Merge(added)),
                    CpuSeconds = point.CpuSeconds + chunk.CpuSeconds,
                }
            ),
        };
        return merged.RoundIsDone ? merged.NextRound(new RunPlan(Spec, catalogue), now) : merged;
    }

    /// <summary>Reopens a finished run under a spec that asks for more. A round that was cut short is finished first.</summary>
    public RunLedger Extend(RunPlan plan, DateTimeOffset now)
    {
        RunLedger reopened = this with
        {
            Spec = plan.Spec,
            SpecJson = plan.Spec.ToJson(),
            State = RunState.Running,
            Error = null,
            FinishedAt = null,
        };
        return reopened.RoundIsDone ? reopened.NextRound(plan, now) : reopened;
    }

    /// <summary>Ties a run of the first release to the build that goes on with it.</summary>
    public RunLedger TakenOverBy(string physics) =>
        PhysicsBuild.IsFirstRelease(Physics) && physics != Physics
            ? this with
            {
                Physics = PhysicsBuild.Succession(physics, Physics),
            }
            : this;

    public RunLedger End(RunState state, DateTimeOffset now, string? error = null) =>
        IsActive ? this with { State = state, FinishedAt = now, Error = error } : this;

    private bool RoundIsDone => Points.All(point => point.Done.Count >= point.Target);

    private RunLedger NextRound(RunPlan plan, DateTimeOffset now)
    {
        Round round = plan.NextRound([.. Points.Select(point => point.Result.Value)]);
        RunLedger next = this with
        {
            Points =
            [
                .. Points.Select((point, i) => point with { Target = round.Targets[i], Forecast = round.Forecast[i] }),
            ],
        };
        return next.RoundIsDone ? next.End(RunState.Completed, now) : next;
    }
}
