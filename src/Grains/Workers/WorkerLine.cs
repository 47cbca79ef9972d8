using Microsoft.Extensions.Logging;

namespace JetRecoil.Grains;

/// <summary>A worker's calls over its link. They never throw, and a trouble is logged once, not at every try.</summary>
internal sealed partial class WorkerLine(IWorkLink link, TimeProvider clock, ILogger<WorkerLine> log)
{
    /// <summary>How long a stopping worker waits for an answer. Past that, its leases simply run out.</summary>
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan ComplaintGap = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly Dictionary<string, long> complainedAt = [];

    /// <summary>From 10 ms, growing by half each time, up to half a second or what the scheduler asks.</summary>
    public static TimeSpan PauseAfter(int tries, double longestSeconds = 0.5) =>
        TimeSpan.FromSeconds(Math.Min(0.01 * Math.Pow(1.5, tries), longestSeconds));

    /// <returns>What went wrong, or null.</returns>
    public async Task<Exception?> TryAsync(Func<IWorkLink, Task> call, CancellationToken stopping)
    {
        try
        {
            Task answer = call(link);
            await answer.SettlesWithin(Timeout.InfiniteTimeSpan, stopping);
            await answer.WaitAsync(Farewell, CancellationToken.None);
            return null;
        }
        catch (Exception error)
        {
            // Orleans' messages differ at every call, so its errors count as one by their type.
            if (
                error is not ServiceException { Fault: Fault.Invalid }
                && !stopping.IsCancellationRequested
                && IsNews(error is ServiceException ? error.Message : error.GetType().Name)
            )
            {
                LogCallFailed(error.Brief());
            }

            return error;
        }
    }

    /// <summary>Whether a complaint is new, or has not come up for a while.</summary>
    public bool IsNews(string complaint)
    {
        lock (gate)
        {
            foreach (var old in complainedAt.Where(entry => clock.GetElapsedTime(entry.Value) > ComplaintGap))
            {
                complainedAt.Remove(old.Key);
            }

            bool isNew = !complainedAt.ContainsKey(complaint);
            complainedAt[complaint] = clock.GetTimestamp();
            return isNew;
        }
    }

    [LoggerMessage(LogLevel.Warning, "This worker will try again: {Cause}")]
    private partial void LogCallFailed(string cause);
}
