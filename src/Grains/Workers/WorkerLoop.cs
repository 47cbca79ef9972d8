using Microsoft.Extensions.Logging;

namespace JetRecoil.Grains;

/// <summary>One core: take a lease, compute, hand in. A result is stored while the next lease is computed.</summary>
internal sealed partial class WorkerLoop(int core, WorkDesk desk, WorkerLine line, ILogger<WorkerLoop> log)
{
    public async Task RunAsync(
        Func<Assignment, CancellationToken, Task<ChunkResult>> compute,
        CancellationToken stopping
    )
    {
        Task handingIn = Task.CompletedTask;
        while (await desk.TakeAsync(core, stopping) is var (assignment, unneeded))
        {
            Lease lease = assignment.Lease;
            using var abandon = CancellationTokenSource.CreateLinkedTokenSource(stopping, unneeded);
            try
            {
                LogComputing(lease.RunId, lease.Chunk);
                ChunkResult result = await compute(assignment, abandon.Token);
                desk.Finish(core, result.Done.Events.Count());

                // One result waits at most, so a store that is down stops the work rather than piling it up.
                await handingIn;
                handingIn = HandInAsync(result, stopping);
            }
            catch (OperationCanceledException)
            {
                desk.Finish(core, 0, new Setback(lease));
                LogHandedBack(lease.RunId, lease.Chunk);
            }
            catch (Exception error)
            {
                desk.Finish(core, 0, new Setback(lease, error.Message, Threw: error is not PluginStartException));
                LogChunkFailed(lease.RunId, lease.Chunk, error.Message);
            }
        }

        await handingIn;
    }

    /// <summary>Repeats until the result is stored. The aggregator drops a repeat that had arrived after all.</summary>
    private async Task HandInAsync(ChunkResult result, CancellationToken stopping)
    {
        Lease lease = result.Lease;
        for (int tries = 0; await line.TryAsync(link => link.HandInAsync(result), stopping) is { } error; tries++)
        {
            // A damaged run stays so until someone mends it, and other runs need this worker.
            if (error is ServiceException { Fault: Fault.Invalid or Fault.Damaged })
            {
                desk.Return(new Setback(lease, $"Its result was refused. {error.Message}"));
                if (line.IsNews($"{lease.RunId} {error.Message}"))
                {
                    LogChunkFailed(lease.RunId, lease.Chunk, error.Message);
                }

                return;
            }

            if (!await Waiting.PauseAsync(WorkerLine.PauseAfter(tries), stopping))
            {
                desk.Return(new Setback(lease));
                return;
            }
        }

        LogAcknowledged(lease.RunId, lease.Chunk);
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId}: chunk {ChunkId} failed: {Cause}")]
    private partial void LogChunkFailed(string runId, string chunkId, string cause);

    [LoggerMessage(LogLevel.Information, "Run {RunId}: handed back chunk {ChunkId}")]
    private partial void LogHandedBack(string runId, string chunkId);

    [LoggerMessage(LogLevel.Debug, "Run {RunId}: computing chunk {ChunkId}")]
    private partial void LogComputing(string runId, string chunkId);

    [LoggerMessage(LogLevel.Debug, "Run {RunId}: chunk {ChunkId} is acknowledged")]
    private partial void LogAcknowledged(string runId, string chunkId);
}
