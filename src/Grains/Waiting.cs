namespace JetRecoil.Grains;

/// <summary>Waits that end without throwing, and stay in a grain's turn.</summary>
internal static class Waiting
{
    /// <returns>Whether the task has ended, well or not.</returns>
    public static async Task<bool> SettlesWithin(this Task task, TimeSpan time, CancellationToken stopping = default)
    {
        task.Ignore();
        await task.WaitAsync(time, stopping)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.IsCompleted;
    }

    /// <returns>False if it was stopped.</returns>
    public static async Task<bool> PauseAsync(TimeSpan time, CancellationToken stopping)
    {
        await Task.Delay(time, stopping).SettlesWithin(Timeout.InfiniteTimeSpan, CancellationToken.None);
        return !stopping.IsCancellationRequested;
    }
}
