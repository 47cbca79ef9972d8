using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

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
    private ResultCheck? check;

    /// <summary>A run that is waiting is stored as running; only its status tells the two apart.</summary>
    public RunState State { get; init; } = RunState.Running;

    public string? Error { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    public bool IsActive => State == RunState.Running;

    /// <summary>The same for all ledgers that follow from one reading of the store, so that a cache can tell a new one.</summary>
    public object Reading { get; private init; } = new();

    /// <summary>When it last took another plan, in which a point may have another place.</summary>
    public DateTimeOffset? ReplannedAt { get; private init; }

    public long Incarnation => (ReplannedAt ?? CreatedAt).UtcTicks;

    public double CpuSeconds => Points.Sum(point => point.CpuSeconds);

    /// <summary>Roughly the memory of a run that has ended: its results, and the spec twice as text and once parsed.</summary>
    public long RestingBytes => Points.Sum(point => point.Result.Encoded.LongLength) + 6L * SpecJson.Length;

    public static RunLedger Start(RunPlan plan, string physics, DateTimeOffset now)
    {
        string json = plan.Spec.ToJson();
        return new RunLedger(json, plan.Spec, json, physics, now, [.. plan.Points.Select(PointLedger.For)]).NextRound(
            plan,
            now
        );
    }

    /// <summary>Takes up a run that was computed elsewhere. Results keep only the whole CPU time, which is shared out by work.</summary>
    /// <returns>Null if they are partial, and do not tell which chunks they lack.</returns>
    public static RunLedger? Adopt(RunResults results, DateTimeOffset now)
    {
        var plan = RunPlan.Of(results.Spec);
        double secondsPerWork = results.CpuSeconds / results.Points.Sum(point => point.Work.Value);
        PointLedger?[] points =
        [
            .. results.Points.Select(
                (result, i) =>
                    (results.Complete ? [[0, result.Events]] : results.Done?[i]) is { } done
                        ? PointLedger.Adopt(plan.Points[i], result, done, secondsPerWork * result.Work.Value)
                        : null
            ),
        ];
        string json = results.Spec.ToJson();
        var run = new RunLedger(json, results.Spec, json, results.Physics, now, [.. points.OfType<PointLedger>()]);
        return points.Contains(null) ? null
            : results.Complete ? run.End(RunState.Completed, now)
            : (run with { Points = [.. run.Carried(plan)] }).NextRound(plan, now);
    }

    /// <exception cref="InvalidDataException">No run could have been stored so.</exception>
    public static RunLedger Load(StoredRun stored)
    {
        var run = new RunLedger(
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
            ReplannedAt = stored.ReplannedAt,
        };
        bool known = run.State is >= RunState.Running and <= RunState.Cancelled;
        return !known || run.Points.IsEmpty || (run.IsActive && run.RoundIsDone)
            ? throw new InvalidDataException("its state does not fit its points")
            : run;
    }

    public StoredRun Store() =>
        new(
            SpecJson,
            SubmittedSpec,
            Physics,
            State,
            Error,
            CreatedAt,
            FinishedAt,
            [.. Points.Select(point => point.Store())],
            ReplannedAt
        );

    public RunSnapshot Snapshot() =>
        new(
            SpecJson,
            [.. Points.Select(point => point.Shown.Result.Encoded)],
            Points.Sum(point => point.Shown.CpuSeconds),
            State == RunState.Completed,
            Physics,
            Version(),
            State == RunState.Completed ? null : [.. Points.Select(point => point.Shown.Done.Pairs())]
        );

    /// <summary>Whether events of a physics version may be merged now.</summary>
    public bool Takes(string physics) => PhysicsVersion.Latest(Physics) == physics;

    /// <summary>Whether a lease is for events that this run still needs.</summary>
    public bool Needs(Lease lease) =>
        IsActive
        && lease.Incarnation == Incarnation
        && Points.ElementAtOrDefault(lease.Point)?.Needs(lease.Events) == true;

    /// <summary>It passes from ledger to ledger until the run ends, and only a run that has ended takes another plan.</summary>
    public ResultCheck CheckWith(Catalogue catalogue) => check ??= new(RunPlan.Of(Spec, catalogue));

    /// <summary>Merges chunks exactly once: a repeat changes nothing.</summary>
    public RunLedger Merge(ChunkResult chunk, Catalogue catalogue, DateTimeOffset now)
    {
        if (!Needs(chunk.Done))
        {
            return this;
        }

        PointLedger point = Points[chunk.Lease.Point];
        PointResult added = chunk.Decode();
        PointResult before =
            PhysicsVersion.IsMixed(Physics) ? point.Result.Value.InLayoutOf(added) : point.Result.Value;
        RunLedger merged = this with
        {
            Points = Points.SetItem(
                chunk.Lease.Point,
                point.With(chunk.Done.Events, before.Merge(added), chunk.CpuSeconds)
            ),
        };
        return merged.RoundIsDone ? merged.NextRound(RunPlan.Of(Spec, catalogue), now) : merged;
    }

    /// <returns>Why this run cannot go on under another plan, or null if it can.</returns>
    public string? ExtensionObstacle(RunPlan plan)
    {
        if (SpecGrowth.Obstacle(Spec, plan.Spec) is { } obstacle)
        {
            return obstacle;
        }

        // The separated emissions have a number of events of their own.
        long most = Carried(plan)
            .Zip(plan.Points, (point, planned) =>
                planned is SeparatedPoint ? 0 : (point.Shown.Done.Count + planned.EventFactor - 1) / planned.EventFactor
            )
            .Max();
        long? limit = plan.Spec.Events ?? plan.Spec.MaxEvents;
        return most > limit && limit != (Spec.Events ?? Spec.MaxEvents)
            ? $"it has {most} events at one point already, so {(plan.Spec.Events is null ? "maxEvents" : "events")} must be at least that."
            : null;
    }

    /// <summary>The points whose events another plan would make again, since it measures more on them.</summary>
    public int PointsRepeatedBy(RunPlan plan) => Carried(plan).Count(point => point.Earlier is not null);

    /// <summary>Whether other results of this run have all its events, and more.</summary>
    public bool IsBehind(RunResults results)
    {
        Dictionary<string, long> theirs = results.Points.ToDictionary(point => point.Key, point => point.Events);
        return Points.All(point => point.Shown.Done.Count <= theirs.GetValueOrDefault(point.Result.Value.Key))
            && Points.Sum(point => point.Shown.Done.Count) < theirs.Values.Sum();
    }

    /// <summary>Reopens a finished run. With the same plan it finishes the round that was cut short, as if it had never stopped.</summary>
    public RunLedger Extend(RunPlan plan, DateTimeOffset now)
    {
        RunLedger reopened = Reopened() with { Spec = plan.Spec, SpecJson = plan.Spec.ToJson() };
        if (SpecGrowth.PlanAlike(Spec, plan.Spec))
        {
            return reopened.RoundIsDone ? reopened.End(RunState.Completed, FinishedAt ?? now) : reopened;
        }

        RunLedger replanned = reopened with
        {
            Points = [.. Carried(plan)],
            ReplannedAt = new DateTimeOffset(Math.Max(now.UtcTicks, Incarnation + 1), TimeSpan.Zero),
            Reading = new(),
        };
        return replanned.NextRound(plan, now);
    }

    public RunLedger TakenOverBy(PhysicsVersion physics) =>
        physics.Computes(Physics) ? this : this with { Physics = physics.Succeeding(Physics) };

    /// <summary>It also drops what only an active run needs: the decoded points, and the plan, which lives with its spec.</summary>
    public RunLedger End(RunState state, DateTimeOffset now, string? error = null) =>
        IsActive
            ? this with
            {
                State = state,
                FinishedAt = now,
                Error = error,
                Spec = Spec with { },
                Points = [.. Points.Select(point => point with { Result = new(point.Result.Encoded) })],
                check = null,
            }
            : this;

    public RunLedger Reopened() => this with { State = RunState.Running, FinishedAt = null, Error = null };

    private bool RoundIsDone => Points.All(point => point.Done.Count >= point.Target);

    /// <summary>From what the run holds. A count of its changes would repeat after the store has gone back.</summary>
    private string Version()
    {
        IEnumerable<string> points = Points.Select(point =>
            $"{string.Concat(point.Shown.Done.Ranges)} {point.Shown.CpuSeconds}"
        );
        string state = $"{CreatedAt:O} {State} {Physics} {SpecJson} {string.Join(';', points)}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(state)));
    }

    private IEnumerable<PointLedger> Carried(RunPlan plan)
    {
        Dictionary<string, PointLedger> byKey = Points.ToDictionary(point => point.Result.Value.Key);
        return plan.Points.Select(point =>
            byKey.GetValueOrDefault(point.Key)?.CarriedTo(point) ?? PointLedger.For(point)
        );
    }

    private RunLedger NextRound(RunPlan plan, DateTimeOffset now)
    {
        Round round = plan.NextRound([.. Points.Select(point => point.Result.Value)]);
        RunLedger next = this with
        {
            Points =
            [
                // A looser goal, or wild numbers from a worker, can make a plan ask for less than there is.
                .. Points.Select(
                    (point, i) =>
                        point with
                        {
                            Target = Math.Max(round.Targets[i], point.Reach),
                            Forecast = Math.Max(round.Forecast[i], point.Reach),
                        }
                ),
            ],
        };
        return next.RoundIsDone ? next.End(RunState.Completed, now) : next;
    }
}
