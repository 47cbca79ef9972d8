namespace JetRecoil.Grains;

internal sealed record RunPage(IReadOnlyList<RunStatus> Runs, int Total, int Offset, int Limit);

/// <summary>What users can do with runs. The gateway and the embedded command both go through here.</summary>
internal sealed class RunService(IGrainFactory grains, Catalogue catalogue, PhysicsVersion physics)
{
    /// <summary>A status is given even if the scheduler is out of reach.</summary>
    private static readonly TimeSpan SchedulerPatience = TimeSpan.FromSeconds(2);

    /// <summary>A status may have to read its whole run from the store.</summary>
    private static readonly ParallelOptions FewAtOnce = new() { MaxDegreeOfParallelism = 4 };

    private ISchedulerGrain Scheduler => grains.GetGrain<ISchedulerGrain>(SchedulerGrain.Key);

    public Catalogue Catalogue => catalogue;

    public async Task<RunStatus> SubmitAsync(RunSpec spec, string? idempotencyKey)
    {
        string id = RunIds.For(idempotencyKey);
        await Scheduler.Submit(id, spec.ToJson(), physics.ToString());
        return await StatusAsync(id);
    }

    public async Task<RunStatus> ExtendAsync(string id, RunSpec spec)
    {
        await Scheduler.Extend(RunIds.Checked(id), spec.ToJson(), physics.ToString());
        return await StatusAsync(id);
    }

    /// <summary>A run whose state is damaged shows as failed, with the cause.</summary>
    public async Task<RunStatus> StatusAsync(string id)
    {
        try
        {
            RunStatus status = await Run(id).Status();
            return status.Vacancy is { } vacancy ? status with { Note = await ExplainAsync(vacancy) } : status;
        }
        catch (ServiceException error) when (error.Fault == Fault.Damaged)
        {
            return new RunStatus(id, RunState.Failed) { Error = error.Message };
        }
    }

    public async Task<RunStatus> ListedStatusAsync(string id)
    {
        try
        {
            return await StatusAsync(id);
        }
        catch (ServiceException error) when (error.Fault == Fault.NotFound)
        {
            return new RunStatus(id, RunState.Failed)
            {
                Error = "The run is listed, but its state is missing from the store.",
            };
        }
    }

    /// <summary>Of all stored runs, newest first.</summary>
    public async Task<string[]> IdsAsync() => (await Scheduler.List(0, int.MaxValue)).Ids;

    public async Task<RunPage> ListAsync(int offset, int limit)
    {
        RunIdPage page = await Scheduler.List(offset, limit);
        var runs = new RunStatus[page.Ids.Length];
        await Parallel.ForAsync(0, runs.Length, FewAtOnce, async (i, _) => runs[i] = await ListedStatusAsync(page.Ids[i]));
        return new RunPage(runs, page.Total, offset, limit);
    }

    public async Task<RunSpec> SpecAsync(string id) => RunSpec.FromJson(await Run(id).Spec());

    /// <returns>Null if its version is the one that the caller holds.</returns>
    public Task<RunSnapshot?> SnapshotAsync(string id, string? heldVersion) => Run(id).Snapshot(heldVersion);

    /// <summary>For one pass over the histograms, as an export makes.</summary>
    public async Task<RunResults> StoredResultsAsync(string id) =>
        (await SnapshotAsync(id, heldVersion: null))!.ToResults(catalogue);

    public async Task<RunResults> ResultsAsync(string id) => (await StoredResultsAsync(id)).Decoded();

    public async Task<RunStatus> CancelAsync(string id)
    {
        await Run(id).Cancel();
        await Scheduler.Reconcile(id);
        return await StatusAsync(id);
    }

    public Task DeleteAsync(string id, DateTimeOffset? endedBy = null) => Scheduler.Delete(RunIds.Checked(id), endedBy);

    public Task<long> BytesAsync(string[] ids, IStore store) =>
        store.BytesAsync(AggregatorGrain.StateName, ids.Select(id => Run(id).GetGrainId()));

    public Task<ClusterView> ClusterAsync(int limit = int.MaxValue) => Scheduler.Cluster(limit);

    /// <summary>Throws unless the scheduler would take a run.</summary>
    public Task CheckReadyAsync() => Scheduler.CheckReady(physics.ToString());

    private async Task<string> ExplainAsync(Vacancy vacancy)
    {
        Task<string> answer = Scheduler.Explain(vacancy);
        await answer.SettlesWithin(SchedulerPatience);
        string cause = answer.Exception?.GetBaseException().Brief() ?? "It does not answer.";
        return answer.IsCompletedSuccessfully ? await answer : $"The scheduler gives out no work. {cause}";
    }

    private IAggregatorGrain Run(string id) => grains.GetGrain<IAggregatorGrain>(RunIds.Checked(id));
}
