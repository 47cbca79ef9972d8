using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>Removes runs from a gateway, after showing which.</summary>
internal static class DeleteCommand
{
    public static Command Create()
    {
        var command = new Command("delete", "Remove runs and their results from a gateway, for good.");
        var selection = new RunSelection(command);
        Option<bool> dryRun = new("--dry-run") { Description = "Only show what would be removed." },
            yes = new("--yes", "-y") { Description = "Do not ask. A script needs this with --older-than or --state." },
            force = new("--force") { Description = "Cancel and remove chosen runs that are queued or running." };
        Array.ForEach([dryRun, yes, force], command.Add);
        return ClientCommands.WithClient(command, async (parsed, client) =>
        {
            RunStatus[] runs = await selection.FindAsync(parsed, client);
            if (runs is [])
            {
                Console.Error.WriteLine("No run is chosen. Nothing was deleted.");
                return ExitStatus.Done;
            }

            Print(runs);
            if (!parsed.GetValue(force) && runs.FirstOrDefault(run => !run.Finished) is { } active)
            {
                throw new BadInputException(
                    $"Run {active.Id} is {active.State.ToName()}, so nothing was deleted. --force cancels it first."
                );
            }

            string what = $"{Count(runs.Length)}, with {Terminal.Duration(runs.Sum(run => run.CpuSeconds))} of CPU time";
            if (parsed.GetValue(dryRun))
            {
                Console.Error.WriteLine($"This would remove {what}. Nothing was deleted.");
                return ExitStatus.Done;
            }

            return parsed.GetValue(yes) || IsConfirmed(what, selection.IsByName(parsed))
                ? await DeleteAsync(client, runs)
                : ExitStatus.Report(ExitStatus.Failed, "Nothing was deleted.");
        });
    }

    /// <summary>A script cannot be asked. It has said what it wants if it has named the runs.</summary>
    private static bool IsConfirmed(string what, bool areNamed)
    {
        if (Console.IsInputRedirected)
        {
            return areNamed ? true : throw new BadInputException($"This would remove {what}. To do so, add --yes.");
        }

        Console.Error.Write($"Remove {what}, for good? [y/N] ");
        return Console.ReadLine()?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    /// <summary>Each run goes only as it was shown: one that has been extended since then stays.</summary>
    private static async Task<int> DeleteAsync(GatewayClient client, RunStatus[] runs)
    {
        int deleted = 0;
        try
        {
            foreach (RunStatus run in runs)
            {
                try
                {
                    await client.DeleteAsync(run.Id, (run.Finished ? run : await client.CancelAsync(run.Id)).FinishedAt);
                    deleted++;
                }
                catch (NotFoundException)
                {
                    // By someone else, or by a try whose answer was lost.
                    deleted++;
                }
                catch (BadInputException refusal) when (refusal is not AccessDeniedException)
                {
                    Terminal.Warn([refusal.Message]);
                }
            }
        }
        finally
        {
            Console.Error.WriteLine($"Deleted {deleted} of {Count(runs.Length)}.");
        }

        return deleted == runs.Length ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static void Print(RunStatus[] runs)
    {
        Table table = Terminal.NewTable("id", "name", "state", "CPU time", "ended (UTC)");
        foreach (RunStatus run in runs)
        {
            string cpuTime = Terminal.Duration(run.CpuSeconds);
            table.AddPlainRow(run.Id, run.Name ?? "", run.State.ToName(), cpuTime, $"{run.FinishedAt:yyyy-MM-dd HH:mm}");
        }

        Terminal.Out.Write(table);

        // These may be whole, and only of a later release.
        Terminal.Warn(runs.Where(run => run.CreatedAt is null).Select(run => $"{run.Id}: {run.Error}"));
    }

    private static string Count(int runs) => runs == 1 ? "1 run" : $"{runs} runs";
}
