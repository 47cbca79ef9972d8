using System.Diagnostics;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>Shows progress: a bar on a terminal, a line now and then in a log.</summary>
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
        async Task Follow(Action<double, string> show)
        {
            show(status.Progress, Describe(status));
            status = await PollAsync(status, poll, interval, now => show(now.Progress, Describe(now)), stopping);
        }

        await (status.Finished ? Task.CompletedTask : ShowAsync(status.Name ?? status.Id, Follow));
        return status;
    }

    /// <param name="name">Begins each line of a log.</param>
    /// <param name="work">It is given what shows the share that is done, with a few words.</param>
    public static Task ShowAsync(string name, Func<Action<double, string>, Task> work)
    {
        if (Console.IsErrorRedirected)
        {
            var clock = Stopwatch.StartNew();
            TimeSpan due = FirstLine;
            return work(
                (share, words) =>
                {
                    if (clock.Elapsed > due)
                    {
                        due = clock.Elapsed + (clock.Elapsed < LongestLineGap ? clock.Elapsed : LongestLineGap);
                        Console.Error.WriteLine($"{name}: {100 * share:0}%, {words}");
                    }
                }
            );
        }

        return Terminal
            .Error.Progress()
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .StartAsync(context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                return work((share, words) => (bar.Value, bar.Description) = (share, words));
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
