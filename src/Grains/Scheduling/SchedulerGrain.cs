using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Storage;

namespace JetRecoil.Grains;

[Reentrant, PreferLocalPlacement, GrainType("scheduler")]
internal sealed partial class SchedulerGrain(
    IGrainStorage storage,
    ClusterTiming timing,
    TimeProvider clock,
    ILogger<SchedulerGrain> log
) : Grain, ISchedulerGrain, IRemindable, IDisposable
{
    public const string Key = "runs";

    /// <summary>How long a run that cannot be reached or read is passed over.</summary>
    private static readonly TimeSpan TroublePause = TimeSpan.FromSeconds(2),
        DamagePause = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Housekeeping = TimeSpan.FromMinutes(1);

    private readonly WorkerRoll roll = new(timing.Lease, clock);
    private readonly Dictionary<string, DateTimeOffset> pausedUntil = [];

    /// <summary>Keeps a run from being retired between its entry in the index and the change that gives it work.</summary>
    private readonly SemaphoreSlim indexGate = new(1);
    private uint turn;

    private DurableValue<RunIndex, RunIndex> Index =>
        field ??= new(storage, "index", this.GetGrainId(), index => index, index => index);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        // Not awaited: work must not wait for the reminder service, and the next activation registers again.
        this.RegisterOrUpdateReminder("housekeeping", Housekeeping, Housekeeping, CancellationToken.None).Ignore();
        return Task.CompletedTask;
    }

    /// <summary>Workers retire ended runs as they ask for work. This does it when none is asking, so that the queue cannot clog.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        roll.RemoveSilent();
        foreach (string runId in (await CurrentIndex()).Active)
        {
            await Retire(runId)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
        }
    }

    public Task Submit(string runId, string spec, string physics) =>
        Exclusively(async () =>
        {
            (await CurrentIndex()).CheckRoomFor(runId);
            await Run(runId).Create(spec, physics);
            await Index.ChangeAsync(index => (index ?? RunIndex.Empty).Activate(runId));
            LogSubmitted(runId);
        });

    /// <summary>The index comes first: if this is cut short, a finished run is listed as active, and is simply retired again.</summary>
    public Task Extend(string runId, string spec, string physics) =>
        Exclusively(async () =>
        {
            (await CurrentIndex()).CheckRoomFor(runId);
            await Index.ChangeAsync(index => (index ?? RunIndex.Empty).Activate(runId));
            await Run(runId).Extend(spec, physics);
        });

    public async Task<Offer> FindWork(WorkerReport worker)
    {
        string[] active = (await CurrentIndex()).Active;
        var found = new Offer();
        for (uint start = turn++, tried = 0; tried < active.Length && found.Lease is null; tried++)
        {
            Offer offer = await Ask(active[(start + tried) % (uint)active.Length], worker);
            found = offer.Lease is not null || offer.Refusal is not null ? offer : found;
        }

        roll.Note(worker, found.Lease, found.Refusal);
        if (found.Lease is not null)
        {
            roll.CountLease(found.Lease);
        }

        return found;
    }

    public Task Report(WorkerReport worker, Lease? lease)
    {
        roll.Note(worker, lease);
        if (lease is null)
        {
            roll.Remove(worker.Id);
        }

        return Task.CompletedTask;
    }

    public Task Retire(string runId) =>
        Exclusively(async () =>
        {
            if ((await CurrentIndex()).Active.Contains(runId) && await HasEnded(runId))
            {
                await Index.ChangeAsync(index => index?.Retire(runId));
                pausedUntil.Remove(runId);
                LogEnded(runId);
            }
        });

    public async Task<bool> Unlist(string runId)
    {
        bool listed = (await CurrentIndex()).All.Contains(runId);
        await Index.ChangeAsync(index => index?.Remove(runId));
        pausedUntil.Remove(runId);
        return listed;
    }

    public async Task<RunIdPage> List(int offset, int limit)
    {
        string[] all = (await CurrentIndex()).All;
        return new RunIdPage([.. Enumerable.Reverse(all).Skip(offset).Take(limit)], all.Length);
    }

    public async Task<ClusterView> Cluster() => roll.View((await CurrentIndex()).Active.Length);

    public void Dispose() => indexGate.Dispose();

    /// <summary>One run's trouble must not stop the others.</summary>
    private async Task<Offer> Ask(string runId, WorkerReport worker)
    {
        if (pausedUntil.GetValueOrDefault(runId) > clock.GetUtcNow())
        {
            return new Offer();
        }

        try
        {
            Offer offer = await Run(runId).Lend(worker.Physics);
            if (offer.RunIsOver)
            {
                await Retire(runId);
            }

            return offer;
        }
        catch (Exception error)
        {
            pausedUntil[runId] =
                clock.GetUtcNow() + (error is ServiceException { Fault: Fault.Damaged } ? DamagePause : TroublePause);
            LogPassedOver(runId, error.Message);
            return new Offer();
        }
    }

    private async Task<bool> HasEnded(string runId)
    {
        try
        {
            return (await Run(runId).Status()).Finished;
        }
        catch (ServiceException error) when (error.Fault == Fault.NotFound)
        {
            return true;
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

    private async Task<RunIndex> CurrentIndex() => await Index.ReadAsync() ?? RunIndex.Empty;

    private IAggregatorGrain Run(string runId) => GrainFactory.GetGrain<IAggregatorGrain>(runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} is queued")]
    private partial void LogSubmitted(string runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} has ended")]
    private partial void LogEnded(string runId);

    [LoggerMessage(LogLevel.Warning, "Run {RunId} is passed over for now: {Cause}")]
    private partial void LogPassedOver(string runId, string cause);
}
