using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Deletes each run when so much time has passed since it ended. A damaged run shows no end, and so stays.</summary>
internal sealed partial class Retention(TimeSpan time, ISiloAccess silo, TimeProvider clock, ILogger<Retention> log)
    : BackgroundService
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(1);

    /// <summary>A run's end can only move later, so it need not be read again before then.</summary>
    private Dictionary<string, DateTimeOffset> earliest = [];

    /// <summary>One run's trouble must not keep the others.</summary>
    public async Task SweepAsync(CancellationToken stopping)
    {
        RunService runs = silo.Runs;
        Dictionary<string, DateTimeOffset> kept = [];
        Exception? trouble = null;
        foreach (string id in (await runs.IdsAsync()).TakeWhile(_ => !stopping.IsCancellationRequested))
        {
            try
            {
                DateTimeOffset known = earliest.GetValueOrDefault(id);
                kept[id] = known > clock.GetUtcNow() ? known : await DeleteIfDueAsync(runs, id);
            }
            catch (Exception error)
            {
                // Otherwise a user has extended or deleted it meanwhile.
                trouble ??= error is ServiceException { Fault: Fault.Conflict or Fault.NotFound } ? null : error;
            }
        }

        earliest = kept;
        if (trouble is not null)
        {
            throw trouble;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        LogBegun(time.TotalDays);
        do
        {
            try
            {
                await SweepAsync(stoppingToken);
            }
            catch (Exception error)
            {
                LogTrouble(error.Brief());
            }
        } while (await Waiting.PauseAsync(time < LongestPause ? time : LongestPause, stoppingToken));
    }

    /// <returns>The earliest time at which a run of this id could next be due.</returns>
    private async Task<DateTimeOffset> DeleteIfDueAsync(RunService runs, string id)
    {
        DateTimeOffset now = clock.GetUtcNow();
        if ((await runs.ListedStatusAsync(id)).FinishedAt is not { } end)
        {
            return now + time;
        }

        if (end + time <= now)
        {
            await runs.DeleteAsync(id, end);
            LogExpired(id, end);
        }

        return end + time;
    }

    [LoggerMessage(LogLevel.Information, "Runs are deleted {Days:0.#####} days after they end")]
    private partial void LogBegun(double days);

    [LoggerMessage(LogLevel.Information, "Run {RunId} ended at {End:u}, and was past the retention time")]
    private partial void LogExpired(string runId, DateTimeOffset end);

    [LoggerMessage(LogLevel.Warning, "Not all old runs could be deleted; they will be tried again: {Cause}")]
    private partial void LogTrouble(string cause);
}
