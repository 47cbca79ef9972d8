using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>Reentrant, so that results gather while a write is under way.</summary>
[Reentrant, OnGateway, GrainType("run")]
internal sealed partial class AggregatorGrain(
    IGrainStorage storage,
    IStore store,
    Catalogue catalogue,
    ClusterTiming timing,
    PhysicsVersion physics,
    WorkerIdentity self,
    Gateways gateways,
    RestingRuns resting,
    TimeProvider clock,
    ILogger<AggregatorGrain> log
) : Grain, IAggregatorGrain, IIncomingGrainCallFilter
{
    public const string StateName = "run";

    private readonly RunProgress progress = new(clock);
    private readonly HoldUps holdUps = new(timing.Lease, clock);
    private FailureBook failures = new(clock);

    private string Id => this.GetPrimaryKeyString();

    private DurableValue<RunLedger, StoredRun> Ledger =>
        field ??= new(storage, store, clock, StateName, this, RunLedger.Load, run => run.Store());

    private LeaseBook Leases
    {
        get => field ??= new(Id, timing.Lease, clock);
        set;
    }

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        LogActivated(Id);
        gateways.MoveWhenOneJoins(this);
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        resting.Remove(GrainContext);
        return Task.CompletedTask;
    }

    /// <summary>Surrounds every call. Only leases and a write that is still to be repeated need this very activation.</summary>
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        finally
        {
            if (Ledger is { Latest.IsActive: true } or { WriteFailure: not null })
            {
                resting.Remove(GrainContext);
            }
            else
            {
                resting.Note(GrainContext, Ledger.Latest?.RestingBytes ?? 0);
            }
        }
    }

    public Task Create(string spec, string physics) =>
        Ledger.ChangeAsync(run =>
            run is null ? RunLedger.Start(Plan(spec, physics), physics, clock.GetUtcNow())
            : run.SubmittedSpec == spec || run.SpecJson == spec ? run
            : throw new ServiceException(Fault.Conflict, "This Idempotency-Key was used before, with a different spec.")
        );

    public Task Extend(string spec, string physics) => ExtendAsync(Plan(spec, physics));

    public async Task<Offer> Lend(WorkRequest request)
    {
        if (await Ledger.ReadAsync() is not { IsActive: true } run)
        {
            return new Offer(RunIsOver: true);
        }

        if ((Obstacle(run) ?? Mismatch(request.Worker)) is { } mismatch)
        {
            return Refuse(mismatch);
        }

        // Other workers may have the file, so this is no hold-up of the run.
        if (run.Spec.Needs().FirstOrDefault(need => !request.Worker.Has(need.Sha256)).What is { } lacking)
        {
            return new Offer(Refusal: $"Run {Id} needs the {lacking}, which this worker lacks.");
        }

        if (!physics.Computes(run.Physics))
        {
            await Ledger.ChangeAsync(current =>
                current is null || Obstacle(current) is not null ? current : current.TakenOverBy(physics)
            );
            return await Lend(request);
        }

        if (failures.Following(run).Verdict(request.Census, self, run.Spec.Plugins is not null) is { } cause)
        {
            await Ledger.ChangeAsync(current => current?.End(RunState.Failed, clock.GetUtcNow(), cause));
            LogFailed(Id, cause);
            return new Offer(RunIsOver: true);
        }

        progress.Observe(run);
        return Offer(run, Leases.Following(run), request);
    }

    public async Task<Lease[]> Renew(WorkerIdentity worker, Lease[] leases)
    {
        if (await Ledger.ReadAsync() is not { } run || !run.Takes(worker.Physics))
        {
            return leases;
        }

        LeaseBook book = Leases.Following(run);
        ILookup<bool, Lease> needed = leases.ToLookup(run.Needs);
        foreach (Lease lease in needed[true])
        {
            book.Renew(lease, worker.Id);
        }

        return [.. needed[false]];
    }

    public async Task HandIn(ChunkResult chunk)
    {
        bool needed = false;
        RunLedger? stored = await Ledger.ChangeAsync(run =>
        {
            needed = run is not null && run.Takes(chunk.Physics) && run.Needs(chunk.Done) && Obstacle(run) is null;
            return needed ? Merge(run!, chunk) : run;
        });
        if (needed && stored?.Incarnation == chunk.Lease.Incarnation)
        {
            Leases.Following(stored).Settle(chunk.Lease, chunk.Done);
            holdUps.NoteProgress();
        }
        else
        {
            Leases.TakeBack(chunk.Lease);
            LogDropped(Id, chunk.Lease.Chunk);
        }
    }

    public async Task CheckAndHandIn(ChunkResult chunk)
    {
        // What was computed for a run that is over, or before an upgrade, is not malformed. It is only of no use.
        if (
            await Ledger.ReadAsync() is not { IsActive: true } run
            || run.Incarnation != chunk.Lease.Incarnation
            || !physics.Computes(chunk.Physics)
        )
        {
            LogDropped(Id, chunk.Lease.Chunk);
            return;
        }

        ResultCheck check = run.CheckWith(catalogue);
        try
        {
            // Outside the grain's turn, so that results are checked side by side.
            await Task.Run(() => check.Verify(chunk.Lease.Point, chunk.Decode()));
        }
        catch (InvalidDataException error)
        {
            throw new ServiceException(Fault.Invalid, error.Message);
        }

        await HandIn(chunk);
    }

    public async Task HandBack(WorkerIdentity worker, Setback setback)
    {
        Lease lease = setback.Lease;
        Leases.TakeBack(lease);
        if (setback.Error is not null && await Ledger.ReadAsync() is { } run && run.Needs(lease))
        {
            failures.Add(lease with { End = run.Points[lease.Point].ChunksFrom(lease.First, 1).End }, worker, setback);
        }
    }

    public async Task<RunStatus> Status()
    {
        RunLedger run = await Existing();
        LeaseBook book = Leases.Following(run);

        // An end is announced only once it is safe.
        RunStatus status = progress.Describe(Id, Ledger.MayBeLost ? run.Reopened() : run, book.Count);
        string? note = Ledger.WriteFailure ?? Obstacle(run) ?? holdUps.Describe(book)
            ?? (run.Spec.Plugins is null ? null : failures.Following(run).Pending);
        return status.Finished
            ? status
            : status with
            {
                StoreFails = Ledger.WriteFailure is not null,
                Note = note,
                Vacancy = note is null && holdUps.IsUnattended(book) ? Vacancy.Of(Id, run.Spec) : null,
            };
    }

    public async Task<bool> HasEnded() => await Ledger.ReadAsync(confirmed: true) is not { IsActive: true };

    public async Task<string> Spec() => (await Existing()).SpecJson;

    public async Task<RunSnapshot?> Snapshot(string? heldVersion) =>
        (await Existing()).Snapshot() is var snapshot && snapshot.Version == heldVersion ? null : snapshot;

    public Task Cancel() =>
        Ledger.ChangeAsync(run => (run ?? throw RunIds.NotFound(Id)).End(RunState.Cancelled, clock.GetUtcNow()));

    public async Task Delete(DateTimeOffset? endedBy)
    {
        try
        {
            await Ledger.ChangeAsync(run =>
                run is { IsActive: true }
                    ? throw new ServiceException(Fault.Conflict, $"Run {Id} is not finished. Cancel it first.")
                : run?.FinishedAt > endedBy
                    ? throw new ServiceException(Fault.Conflict, $"Run {Id} ended after {endedBy:u}, and stays.")
                : null
            );
        }
        catch (ServiceException error) when (error.Fault == Fault.Damaged && endedBy is null)
        {
            await Ledger.DiscardAsync();
        }
    }

    private Task<RunLedger?> ExtendAsync(RunPlan plan) =>
        Ledger.ChangeAsync(run =>
        {
            if (
                (run ?? throw RunIds.NotFound(Id)).SpecJson == plan.Spec.ToJson()
                && run.State is RunState.Running or RunState.Completed
            )
            {
                return run;
            }

            if ((run.IsActive ? "it is not finished." : Obstacle(run) ?? run.ExtensionObstacle(plan)) is { } obstacle)
            {
                throw new ServiceException(Fault.Conflict, $"Run {Id} cannot be extended: {obstacle}");
            }

            // Leases and failures from before the run ended would only hold up its chunks.
            Leases = new LeaseBook(Id, timing.Lease, clock);
            failures = new FailureBook(clock);
            holdUps.NoteProgress();
            RunLedger extended = run.Extend(plan, clock.GetUtcNow());
            return extended.IsActive ? extended.TakenOverBy(physics) : extended;
        });

    private RunLedger Merge(RunLedger run, ChunkResult chunk)
    {
        try
        {
            return run.Merge(chunk, catalogue, clock.GetUtcNow());
        }
        catch (Exception error)
        {
            // The result itself does not merge, and handing it in again would not help.
            throw new ServiceException(Fault.Invalid, error.Message);
        }
    }

    private Offer Offer(RunLedger run, LeaseBook book, WorkRequest request)
    {
        Offer Of(Lease lease, bool isRetry)
        {
            string spec = request.KnownPlans?.Contains(lease.Plan) is true ? "" : run.SpecJson;
            return new(new Assignment(lease, spec, run.Points[lease.Point].ChunkEvents), isRetry);
        }

        if (failures.WorthTrying(request.Worker).FirstOrDefault(chunk => !book.IsOut(chunk)) is { } failed)
        {
            book.Renew(failed, request.Worker.Id);
            return Of(failed, isRetry: true);
        }

        return failures.Against(request.Worker) is { } refusal ? Refuse(refusal)
            : book.Lend(run, request) is var (lease, isRetry) ? Of(lease, isRetry)
            : new Offer();
    }

    private Offer Refuse(string refusal)
    {
        holdUps.NoteRefusal(refusal);
        return new Offer(Refusal: $"Run {Id}: {refusal}");
    }

    /// <summary>Only the version that a run will record may plan it.</summary>
    private RunPlan Plan(string spec, string callersPhysics) =>
        physics.Computes(callersPhysics)
            ? RunPlan.Of(RunSpec.FromJson(spec), catalogue)
            : throw Gateways.Disagreement(callersPhysics, physics);

    /// <returns>Why this silo may not plan the run's rounds, or null. Only a gateway moves a run to its own version.</returns>
    private string? Obstacle(RunLedger run) =>
        physics.Computes(run.Physics) ? null
        : gateways.IsOne ? physics.Obstacle(run.Physics)
        : $"The run has physics version {run.Physics}, and waits for a gateway: its workers have {physics}.";

    private string? Mismatch(WorkerIdentity worker) =>
        physics.Computes(worker.Physics)
            ? null
            : $"A worker was refused: it has physics version {worker.Physics}, and the gateway has {physics}. "
                + "Run the same release on both; the run then goes on.";

    private async Task<RunLedger> Existing() => await Ledger.ReadAsync() ?? throw RunIds.NotFound(Id);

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
