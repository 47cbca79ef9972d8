using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Storage;

namespace JetRecoil.Grains;

[Reentrant, OnGateway, GrainType("scheduler")]
internal sealed partial class SchedulerGrain(
    IGrainStorage storage,
    IStore store,
    ClusterTiming timing,
    PhysicsVersion ownPhysics,
    Gateways gateways,
    TimeProvider clock,
    ILogger<SchedulerGrain> log
) : Grain, ISchedulerGrain, IDisposable
{
    public const string Key = "runs",
        StateName = "index";

    /// <summary>Leases grow by one chunk for so many cores, which holds the results to about 400 a second.</summary>
    private const int CoresPerChunk = 250;

    /// <summary>Idle workers pause for so long that all together make no more calls a second than this.</summary>
    private const double IdleCallRate = 1000;
    private const double UsualPauseSeconds = 0.5;

    /// <summary>How long a run that cannot be reached or read is passed over.</summary>
    private static readonly TimeSpan TroublePause = TimeSpan.FromSeconds(1),
        DamagePause = TimeSpan.FromMinutes(1);

    private readonly WorkerRoll roll = new(timing.Lease, clock);
    private readonly Dictionary<string, (DateTimeOffset Until, string Cause)> passedOver = [];

    /// <summary>Runs that wait although the index does not offer them, as when a store has come back from a backup.</summary>
    private readonly HashSet<string> strays = [];

    /// <summary>Keeps a run's own state and its entry in the index from being changed by two requests at once.</summary>
    private readonly SemaphoreSlim indexGate = new(1);
    private uint turn;

    private DurableValue<RunIndex, RunIndex> Index =>
        field ??= new(storage, store, clock, StateName, this, index => index.Checked(), index => index);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        LogActivated();
        gateways.MoveWhenOneJoins(this);
        this.RegisterGrainTimer(TidyAsync, timing.Lease / 3, timing.Lease / 3);
        return Task.CompletedTask;
    }

    public Task Submit(string runId, string spec, string physics) =>
        Exclusively(async () =>
        {
            (await CurrentIndex()).CheckRoomFor(runId);
            await Run(runId).Create(spec, physics);
            await Activate(runId);
            LogSubmitted(runId);
        });

    /// <summary>The index comes first: if this is cut short, a finished run is listed as active, and is simply retired again.</summary>
    public Task Extend(string runId, string spec, string physics) =>
        Exclusively(async () =>
        {
            (await CurrentIndex()).CheckRoomFor(runId);
            await Run(runId).Spec();
            await Activate(runId);
            await Run(runId).Extend(spec, physics);
        });

    public async Task CheckReady(string physics)
    {
        (await CurrentIndex()).CheckRoomFor("");
        if (!ownPhysics.Computes(physics))
        {
            throw Gateways.Disagreement(physics, ownPhysics);
        }
    }

    public async Task<Orders> Attend(Attendance attendance)
    {
        WorkerIdentity worker = attendance.Worker;
        if (strays.FirstOrDefault() is { } stray)
        {
            strays.Remove(stray);
            await TryAsync(stray, _ => Reconcile(stray));
        }

        string[] active = (await CurrentIndex()).Active;
        roll.Note(worker, attendance.Cores);
        foreach (Setback setback in attendance.Returned.Where(setback => active.Contains(setback.Lease.RunId)))
        {
            await TryAsync(setback.Lease.RunId, run => run.HandBack(worker, setback));
        }

        Lease[] unneeded = await RenewAsync(attendance, active);
        (Assignment[] assignments, string? refusal) = attendance.Leaving
            ? ([], null)
            : await AssignAsync(attendance, active);
        if (attendance.Leaving)
        {
            roll.Remove(worker.Id);
        }

        double pause = Math.Max(UsualPauseSeconds, roll.Count / IdleCallRate);
        return new Orders(assignments, unneeded, refusal, timing.Lease.TotalSeconds, pause);
    }

    public async Task<string> Explain(Vacancy vacancy)
    {
        if (!(await CurrentIndex()).Active.Contains(vacancy.RunId))
        {
            strays.Add(vacancy.RunId);
        }

        if (vacancy.Hashes is not [] && !roll.AnyHas(vacancy.Hashes))
        {
            return $"No connected worker has the {vacancy.Names}. Start one with {vacancy.Flags} and that very file.";
        }

        string reason =
            passedOver.TryGetValue(vacancy.RunId, out var trouble) ? $"The run is passed over: {trouble.Cause}"
            : roll.Count == 0 ? "No worker is connected. Start one with 'jetrecoil worker --server URL'."
            : "No worker is free: all are busy with other runs, or have just gone silent.";
        return $"{reason} {await store.OutsidersAsync()}".TrimEnd();
    }

    public Task Reconcile(string runId) =>
        Exclusively(async () =>
        {
            if (!await Run(runId).HasEnded())
            {
                await Activate(runId);
            }
            else if ((await CurrentIndex()).Active.Contains(runId))
            {
                await Index.ChangeAsync(index => index?.Retire(runId));
                passedOver.Remove(runId);
                LogEnded(runId);
            }
        });

    public Task Delete(string runId, DateTimeOffset? endedBy) =>
        Exclusively(async () =>
        {
            await Run(runId).Delete(endedBy);
            passedOver.Remove(runId);
            await Index.ChangeAsync(index =>
                index?.All.Contains(runId) == true ? index.Remove(runId) : throw RunIds.NotFound(runId)
            );
            LogDeleted(runId);
        });

    public async Task<RunIdPage> List(int offset, int limit)
    {
        string[] all = (await CurrentIndex()).All;
        return new RunIdPage([.. Enumerable.Reverse(all).Skip(offset).Take(limit)], all.Length);
    }

    public async Task<ClusterView> Cluster(int limit) => roll.View((await CurrentIndex()).Active.Length, limit);

    public void Dispose() => indexGate.Dispose();

    /// <summary>Workers retire ended runs as they ask for work. A full queue must clear when none is asking, too.</summary>
    private async Task TidyAsync()
    {
        roll.RemoveSilent();
        if ((await CurrentIndex()).Active is { Length: >= RunIndex.MostActive } active)
        {
            foreach (string runId in active)
            {
                await TryAsync(runId, _ => Reconcile(runId));
            }
        }
    }

    private async Task<Lease[]> RenewAsync(Attendance attendance, string[] active)
    {
        List<Lease> unneeded = [];
        foreach (var held in attendance.Cores.Select(core => core.Lease).OfType<Lease>().GroupBy(lease => lease.RunId))
        {
            if (active.Contains(held.Key))
            {
                await TryAsync(held.Key, async run => unneeded.AddRange(await run.Renew(attendance.Worker, [.. held])));
            }
            else
            {
                unneeded.AddRange(held);
            }
        }

        return [.. unneeded];
    }

    private async Task<(Assignment[], string? Refusal)> AssignAsync(Attendance attendance, string[] active)
    {
        WorkerIdentity worker = attendance.Worker;
        Census census = roll.CensusOf(worker.Physics);
        int chunks = Math.Clamp(Math.Max(attendance.Chunks, census.Cores / CoresPerChunk), 1, Attendance.MostChunks);
        string[]? known = attendance.KnownPlans;
        List<Assignment> assignments = [];
        string? refusal = null;
        foreach (CoreReport core in attendance.Cores.Where(core => core.Wants))
        {
            Offer offer = await FindWorkAsync(new WorkRequest(worker, chunks, census, known), active);
            roll.NoteRefusal(worker.Id, refusal = offer.Refusal);
            if (offer.Assignment is null)
            {
                break;
            }

            assignments.Add(offer.Assignment);
            known = known?.Union([offer.Assignment.Lease.Plan]).ToArray();
            roll.Note(worker, [core with { Lease = offer.Assignment.Lease }]);
            roll.CountLease(offer.IsRetry);
        }

        return ([.. assignments], refusal);
    }

    private async Task<Offer> FindWorkAsync(WorkRequest request, string[] active)
    {
        var found = new Offer();
        for (uint start = turn++, tried = 0; tried < active.Length && found.Assignment is null; tried++)
        {
            string runId = active[(start + tried) % (uint)active.Length];
            if (passedOver.GetValueOrDefault(runId).Until <= clock.GetUtcNow())
            {
                await TryAsync(runId, async run =>
                {
                    Offer offer = await run.Lend(request);
                    found = offer.Assignment is not null || offer.Refusal is not null ? offer : found;
                    await (offer.RunIsOver ? Reconcile(runId) : Task.CompletedTask);
                });
            }
        }

        return found;
    }

    /// <summary>One run's trouble must not stop the others.</summary>
    private async Task TryAsync(string runId, Func<IAggregatorGrain, Task> call)
    {
        try
        {
            await call(Run(runId));
            passedOver.Remove(runId);
        }
        catch (Exception error)
        {
            if (!passedOver.ContainsKey(runId))
            {
                LogPassedOver(runId, error.Brief());
            }

            TimeSpan pause = error is ServiceException { Fault: Fault.Damaged } ? DamagePause : TroublePause;
            passedOver[runId] = (clock.GetUtcNow() + pause, error.Brief());
        }
    }

    private async Task Exclusively(Func<Task> action)
    {
        await indexGate.WaitAsync();
        try
        {
            await action();
        }
        finally
        {
            indexGate.Release();
        }
    }

    private Task<RunIndex?> Activate(string runId) =>
        Index.ChangeAsync(index => (index ?? RunIndex.Empty).Activate(runId));

    private async Task<RunIndex> CurrentIndex() => await Index.ReadAsync() ?? RunIndex.Empty;

    private IAggregatorGrain Run(string runId) => GrainFactory.GetGrain<IAggregatorGrain>(runId);

    [LoggerMessage(LogLevel.Debug, "The scheduler is on this silo")]
    private partial void LogActivated();

    [LoggerMessage(LogLevel.Information, "Run {RunId} is queued")]
    private partial void LogSubmitted(string runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} has ended")]
    private partial void LogEnded(string runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} is deleted")]
    private partial void LogDeleted(string runId);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} is passed over for now: {Cause}")]
    private partial void LogPassedOver(string runId, string cause);
}
