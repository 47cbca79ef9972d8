using System.Diagnostics;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>Follows a run: a bar on a terminal, a line now and then in a log.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(2),
        LongestLineGap = TimeSpan.FromMinutes(1);

    /// <returns>The last status: a finished one, unless <paramref name="stopping"/> came first.</returns>
    public static async Task<RunStatus> FollowAsync(
        RunStatus status,
        Func<Task<RunStatus>> poll,
        TimeSpan interval,
        CancellationToken stopping
    )
    {
        if (Console.IsErrorRedirected || status.Finished)
        {
            var clock = Stopwatch.StartNew();
            TimeSpan due = FirstLine;
            return await PollAsync(
                status,
                poll,
                interval,
                current =>
                {
                    if (clock.Elapsed > due)
                    {
                        due = clock.Elapsed + (clock.Elapsed < LongestLineGap ? clock.Elapsed : LongestLineGap);
                        Console.Error.WriteLine($"{current.Name}: {100 * current.Progress:0}%, {Describe(current)}");
                    }
                },
                stopping
            );
        }

        return await Terminal
            .Error.Progress()
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .StartAsync(context =>
            {
                ProgressTask bar = context.AddTask(Describe(status), maxValue: 1);
                return PollAsync(
                    status,
                    poll,
                    interval,
                    current => (bar.Value, bar.Description) = (current.Progress, Describe(current)),
                    stopping
                );
            });
    }

    public static string Describe(RunStatus status) =>
        status switch
        {
            { State: not RunState.Running } => status.State.ToName(),
            { SecondsLeft: double left } =>
                $"{Terminal.Duration(left)} left ({Terminal.Duration(status.CpuSecondsExpected)} of CPU in all)",
            _ => "estimating the time left",
        };

    private static async Task<RunStatus> PollAsync(
        RunStatus status,
        Func<Task<RunStatus>> poll,
        TimeSpan interval,
        Action<RunStatus> show,
        CancellationToken stopping
    )
    {
        string? lastNote = null;
        while (!status.Finished && !stopping.IsCancellationRequested)
        {
            await Task.Delay(interval, CancellationToken.None);
            status = await poll();
            show(status);
            if (status.Note is { } note && note != lastNote)
            {
                Terminal.Error.WriteLine(lastNote = note);
            }
        }

        return status;
    }
}
