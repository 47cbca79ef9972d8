using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>Reentrant, so that results gather while a write is under way. It is placed with its first caller, the scheduler.</summary>
[Reentrant, PreferLocalPlacement, GrainType("run")]
internal sealed partial class AggregatorGrain(
    IGrainStorage storage,
    Catalogue catalogue,
    ClusterTiming timing,
    TimeProvider clock,
    ILogger<AggregatorGrain> log
) : Grain, IAggregatorGrain
{
    /// <summary>A chunk is deterministic, so more tries only help against a sick machine.</summary>
    public const int TriesPerChunk = 3;

    private static readonly TimeSpan NoteLife = TimeSpan.FromSeconds(10);

    private readonly RunProgress progress = new(clock);
    private LeaseBook? leases;
    private (string Text, long Time)? note;

    private string Id => this.GetPrimaryKeyString();

    private DurableValue<RunLedger, StoredRun> Ledger =>
        field ??= new(storage, "run", this.GetGrainId(), RunLedger.Load, run => run.Store());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        LogActivated(Id);
        return Task.CompletedTask;
    }

    public Task Create(string spec, string physics) =>
        Ledger.ChangeAsync(run =>
            run is null ? RunLedger.Start(new RunPlan(RunSpec.FromJson(spec), catalogue), physics, clock.GetUtcNow())
            : run.SubmittedSpec == spec || run.SpecJson == spec ? run
            : throw new ServiceException(Fault.Conflict, "This Idempotency-Key was used before, with a different spec.")
        );

    public async Task Extend(string spec, string physics)
    {
        await Ledger.ChangeAsync(run =>
        {
            if (
                (run ?? throw RunIds.NotFound(Id)).SpecJson == spec
                && run.State is RunState.Running or RunState.Completed
            )
            {
                return run;
            }

            var wanted = RunSpec.FromJson(spec);
            string? obstacle =
                run.IsActive ? "it is not finished."
                : !PhysicsBuild.MayContinue(physics, run.Physics) ? PhysicsBuild.Mismatch(Id, run.Physics, physics)
                : StatisticsFields.ExtensionObstacle(run.Spec, wanted);
            return obstacle is null
                ? run.Extend(new RunPlan(wanted, catalogue), clock.GetUtcNow())
                : throw new ServiceException(Fault.Conflict, $"Run {Id} cannot be extended: {obstacle}");
        });

        // Leases and failures from before the run ended would only hold up its chunks.
        leases = null;
    }

    public async Task<Offer> Lend(string physics)
    {
        if (await Ledger.ReadAsync() is not { IsActive: true } run)
        {
            return new Offer(RunIsOver: true);
        }

        if (PhysicsBuild.MayContinue(physics, run.Physics) && run.TakenOverBy(physics).Physics != run.Physics)
        {
            await Ledger.ChangeAsync(current => current?.TakenOverBy(physics));
            return await Lend(physics);
        }

        if (!PhysicsBuild.MayContinue(physics, run.Physics))
        {
            string refusal = PhysicsBuild.Mismatch(Id, run.Physics, physics);
            note = ($"A worker was refused. {refusal}", clock.GetTimestamp());
            return new Offer(Refusal: refusal);
        }

        progress.Observe(run);
        return new Offer(Leases(run).Lend(run));
    }

    public async Task<bool> Renew(Lease lease)
    {
        if (await Ledger.ReadAsync() is not { } run || !run.Needs(lease))
        {
            return false;
        }

        Leases(run).Renew(lease);
        return true;
    }

    public async Task HandIn(ChunkResult chunk)
    {
        if (!await Renew(chunk.Lease))
        {
            LogDropped(Id, chunk.Lease.Chunk);
            return;
        }

        try
        {
            if (
                await Ledger.ChangeAsync(run => run?.Merge(chunk, catalogue, clock.GetUtcNow())) is { } merged
                && merged.Incarnation == chunk.Lease.Incarnation
            )
            {
                Leases(merged).Settle(chunk.Lease);
            }
        }
        catch (ServiceException error)
        {
            note = (error.Message, clock.GetTimestamp());
            throw;
        }
        catch (Exception error)
        {
            // The result itself does not merge, and handing it in again would not help.
            await HandBack(chunk.Lease, error.Message);
        }
    }

    public async Task HandBack(Lease lease, string? error)
    {
        if (await Ledger.ReadAsync() is not { } run || !run.Needs(lease))
        {
            return;
        }

        Leases(run).TakeBack(lease);
        if (error is not null && Leases(run).CountFailure(lease) >= TriesPerChunk)
        {
            string cause = $"Chunk {lease.Chunk} failed {TriesPerChunk} times. {error}";
            await Ledger.ChangeAsync(current => current?.End(RunState.Failed, clock.GetUtcNow(), cause));
            LogFailed(Id, cause);
        }
    }

    public async Task<RunStatus> Status()
    {
        RunLedger run = await Existing();
        bool noted = run.IsActive && note is { } last && clock.GetElapsedTime(last.Time) < NoteLife;
        return progress.Describe(Id, run, leases?.Count ?? 0) with { Note = noted ? note?.Text : null };
    }

    public async Task<string> Spec() => (await Existing()).SpecJson;

    public async Task<RunSnapshot> Snapshot() => (await Existing()).Snapshot();

    public async Task<byte[]> Export(
        HistogramFormat format,
        string? shower,
        string? observable,
        double? alphaS,
        double? lambda
    )
    {
        RunSnapshot snapshot = await Snapshot();

        // Off the grain's turn, so that results keep coming in while the file is written.
        return await Task.Run(() =>
            HistogramFiles.WriteAsync(
                snapshot.Decode(catalogue),
                format,
                new HistogramFilter(shower, observable, alphaS, lambda)
            )
        );
    }

    public Task Cancel() =>
        Ledger.ChangeAsync(run => (run ?? throw RunIds.NotFound(Id)).End(RunState.Cancelled, clock.GetUtcNow()));

    public async Task Delete()
    {
        try
        {
            await Ledger.ChangeAsync(run =>
                run is { IsActive: true }
                    ? throw new ServiceException(Fault.Conflict, $"Run {Id} is not finished. Cancel it first.")
                    : null
            );
        }
        catch (ServiceException error) when (error.Fault == Fault.Damaged)
        {
            await Ledger.DiscardAsync();
        }
    }

    private async Task<RunLedger> Existing() => await Ledger.ReadAsync() ?? throw RunIds.NotFound(Id);

    private LeaseBook Leases(RunLedger run) =>
        leases?.Incarnation == run.Incarnation ? leases : leases = new LeaseBook(Id, run, timing.Lease, clock);

    [LoggerMessage(LogLevel.Debug, "Run {RunId}: its aggregator is on this silo")]
    private partial void LogActivated(string runId);

    [LoggerMessage(
        LogLevel.Information,
        "Run {RunId}: dropped a result for chunk {ChunkId}, which is merged already or no longer needed"
    )]
    private partial void LogDropped(string runId, string chunkId);

    [LoggerMessage(LogLevel.Error, "Run {RunId} failed: {Cause}")]
    private partial void LogFailed(string runId, string cause);
}
