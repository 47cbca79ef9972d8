using Microsoft.Extensions.Logging;

namespace JetRecoil.Grains;

/// <summary>Lease, compute, hand in. A result is stored while the next chunk is computed.</summary>
internal sealed partial class WorkerLoop(
    long core,
    IGrainFactory grains,
    ILocalSiloDetails silo,
    Catalogue catalogue,
    PhysicsBuild physics,
    ClusterTiming timing,
    ILogger<WorkerLoop> log
)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(10),
        LongestPause = TimeSpan.FromMilliseconds(500);

    /// <summary>How long a stopping worker waits for an answer. Past that, its leases simply run out.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(1);

    private readonly ISchedulerGrain scheduler = grains.GetGrain<ISchedulerGrain>(SchedulerGrain.Key);
    private readonly string id =
        $"{Environment.MachineName}/{Environment.ProcessId}/{silo.SiloAddress.Endpoint.Port}/{core}";
    private string? lastComplaint;
    private long events;

    private WorkerReport Report =>
        new(id, Environment.MachineName, silo.SiloAddress.Endpoint.ToString(), physics.Fingerprint, events);

    public async Task RunAsync(CancellationToken stopping)
    {
        using var thread = new ComputeThread($"worker {core}", catalogue);
        Task handingIn = Task.CompletedTask;
        while (await LeaseAsync(stopping) is { } lease)
        {
            if (await ComputeAsync(thread, lease, stopping) is { } result)
            {
                events += lease.Events.Count();

                // One result waits at most, so a store that is down stops the work rather than piling it up.
                await handingIn;
                handingIn = HandInAsync(result, stopping);
            }
        }

        await handingIn;
        await TryAsync(() => scheduler.Report(Report, null), stopping);
    }

    /// <returns>Null when the worker is to stop.</returns>
    private async Task<Lease?> LeaseAsync(CancellationToken stopping)
    {
        for (
            TimeSpan pause = ShortestPause;
            !stopping.IsCancellationRequested;
            pause = await PauseAsync(pause, stopping)
        )
        {
            var offer = new Offer();
            await TryAsync(async () => offer = await scheduler.FindWork(Report), stopping);
            if (offer.Lease is not null)
            {
                return offer.Lease;
            }

            if (offer.Refusal is not null && IsNews(offer.Refusal))
            {
                LogRefused(id, offer.Refusal);
            }
        }

        return null;
    }

    private async Task<ChunkResult?> ComputeAsync(ComputeThread thread, Lease lease, CancellationToken stopping)
    {
        LogComputing(lease.RunId, lease.Chunk);
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        try
        {
            Task<ChunkResult> computing = thread.ComputeAsync(lease, abandon.Token);
            while (!await EndsWithin(computing, timing.Lease / 3))
            {
                bool needed = true;
                await TryAsync(async () => needed = await Run(lease).Renew(lease), stopping);
                await TryAsync(() => scheduler.Report(Report, lease), stopping);
                await (needed ? Task.CompletedTask : abandon.CancelAsync());
            }

            return await computing;
        }
        catch (OperationCanceledException)
        {
            await TryAsync(() => Run(lease).HandBack(lease, null), stopping);
            LogHandedBack(lease.RunId, lease.Chunk);
        }
        catch (Exception error)
        {
            LogChunkFailed(lease.RunId, lease.Chunk, error.Message);
            await TryAsync(() => Run(lease).HandBack(lease, error.Message), stopping);
        }

        return null;
    }

    /// <summary>Repeats until the result is stored. The aggregator drops a repeat that had arrived after all.</summary>
    private async Task HandInAsync(ChunkResult result, CancellationToken stopping)
    {
        TimeSpan pause = ShortestPause;
        while (await TryAsync(() => Run(result.Lease).HandIn(result), stopping) is { } error)
        {
            // A damaged run stays so until someone mends it, and other runs need this worker.
            if (stopping.IsCancellationRequested || error is ServiceException { Fault: Fault.Damaged })
            {
                return;
            }

            pause = await PauseAsync(pause, stopping);
        }

        lastComplaint = null;
        LogAcknowledged(result.Lease.RunId, result.Lease.Chunk);
    }

    /// <returns>What went wrong, or null.</returns>
    private async Task<Exception?> TryAsync(Func<Task> call, CancellationToken stopping)
    {
        try
        {
            Task answer = call();
            answer.Ignore();
            await answer
                .WaitAsync(stopping)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            await answer.WaitAsync(Farewell, CancellationToken.None);
            return null;
        }
        catch (Exception error)
        {
            if (IsNews(error.GetType().Name))
            {
                LogCallFailed(id, error.Message);
            }

            return error;
        }
    }

    private static async Task<bool> EndsWithin(Task task, TimeSpan time)
    {
        await task.WaitAsync(time)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.IsCompleted;
    }

    /// <returns>The next pause.</returns>
    private static async Task<TimeSpan> PauseAsync(TimeSpan pause, CancellationToken stopping)
    {
        await Task.Delay(pause, stopping)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return pause * 1.5 < LongestPause ? pause * 1.5 : LongestPause;
    }

    /// <summary>A worker asks twice a second, and should not repeat one complaint as often.</summary>
    private bool IsNews(string complaint) => Interlocked.Exchange(ref lastComplaint, complaint) != complaint;

    private IAggregatorGrain Run(Lease lease) => grains.GetGrain<IAggregatorGrain>(lease.RunId);

    [LoggerMessage(LogLevel.Error, "Worker {Worker} is refused work. {Refusal}")]
    private partial void LogRefused(string worker, string refusal);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} will try again: {Cause}")]
    private partial void LogCallFailed(string worker, string cause);

    [LoggerMessage(LogLevel.Warning, "Run {RunId}: chunk {ChunkId} failed: {Cause}")]
    private partial void LogChunkFailed(string runId, string chunkId, string cause);

    [LoggerMessage(LogLevel.Information, "Run {RunId}: handed back chunk {ChunkId}")]
    private partial void LogHandedBack(string runId, string chunkId);

    [LoggerMessage(LogLevel.Debug, "Run {RunId}: computing chunk {ChunkId}")]
    private partial void LogComputing(string runId, string chunkId);

    [LoggerMessage(LogLevel.Debug, "Run {RunId}: chunk {ChunkId} is acknowledged")]
    private partial void LogAcknowledged(string runId, string chunkId);
}
