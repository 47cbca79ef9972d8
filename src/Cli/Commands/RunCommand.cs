using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog.Events;
using static JetRecoil.Cli.FolderState;

namespace JetRecoil.Cli;

/// <summary>One run on an embedded silo, with its state kept inside the result folder.</summary>
internal static class RunCommand
{
    private const string Interrupted = "Interrupted. The same command goes on from here.";

    /// <summary>A disk that fails for longer ends the command. A service would wait, but here a user or a batch job does.</summary>
    private static readonly TimeSpan StorePatience = TimeSpan.FromSeconds(3);

    public static Command Create()
    {
        Option<string> output = CommonOptions.Out("The result folder.");
        Option<int> workers = CommonOptions.Workers(least: 1);
        var extend = new Option<bool>("--extend")
        {
            Description = "Let a spec with another goal or name, or with more points, go on from the folder's run.",
        };
        var part = new Option<bool>("--part")
        {
            Description = $"For a job of an array: leave only {PointsFile.Name}, which is all that merge needs.",
        };
        var command = new Command("run", "Compute a spec on this machine. The same command resumes an interrupted run.")
        {
            output,
            workers,
            extend,
            part,
        };
        var spec = new SpecArguments(command);
        var pluginFlags = new PluginFlags(command);
        var logging = new LogFlags(command, LogEventLevel.Warning);
        command.SetAction(
            async (parsed, _) =>
            {
                var folder = new OutputFolder(parsed.GetRequiredValue(output));

                // A folder that has all its files keeps them up to date.
                bool isPart = parsed.GetValue(part) && !folder.Holds(ResultFolder.SummaryFile);
                await using Rehearsal? rehearsal = isPart ? null : new Rehearsal();
                PluginSet plugins = pluginFlags.Load(parsed);
                var start = RunStart.In(folder, spec.Read(parsed, plugins), parsed.GetValue(extend));
                RunSpec run = start.Spec;
                if (isPart && start.HasNothingToDo && !Directory.Exists(folder.StatePath))
                {
                    Console.Error.WriteLine($"The part in {folder.Location} is complete already.");
                    return ExitStatus.Done;
                }

                using FileGrainStorage store = CommonOptions.AtUsersPath(folder.Location, () =>
                    new FileGrainStorage(folder.StatePath)
                );
                if (start.FromPoints is { } adopted)
                {
                    FolderState.Write(folder, adopted);
                    Console.Error.WriteLine($"Going on from {Path.Combine(folder.Location, PointsFile.Name)}.");
                }

                Terminal.Warn([.. start.Warnings, .. RunPlan.Of(run).Cautions]);

                HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
                logging.AddTo(builder.Services, parsed);
                builder.Services.AddSingleton(plugins).AddEmbeddedSilo(store, parsed.GetValue(workers));
                using IHost host = builder.Build();
                await host.StartAsync(CancellationToken.None);
                RunStatus status;
                RunResults results;
                try
                {
                    (status, results) = await ComputeAsync(host.Services, run, parsed.GetValue(extend));
                }
                finally
                {
                    await host.StopAsync(CancellationToken.None);
                }

                return status.Error is { } error ? ExitStatus.Report(ExitStatus.Failed, error)
                    : isPart ? await KeepPartAsync(results, folder, store)
                    : await KeepAsync(results, folder);
            }
        );
        return command;
    }

    private static async Task<(RunStatus Status, RunResults Results)> ComputeAsync(
        IServiceProvider services,
        RunSpec spec,
        bool extend
    )
    {
        RunService runs = services.GetRequiredService<RunService>();
        RunStatus status = await StartAsync(runs, spec, extend);
        long storedAt = Stopwatch.GetTimestamp();
        async Task<RunStatus> PollAsync()
        {
            RunStatus current = await runs.StatusAsync(status.Id);
            storedAt = current.StoreFails ? storedAt : Stopwatch.GetTimestamp();
            return Stopwatch.GetElapsedTime(storedAt) < StorePatience
                ? current
                : throw new IOException($"{current.Note} Once that is mended, the same command goes on from here.");
        }

        CancellationToken stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        status = await ProgressDisplay.FollowAsync(status, PollAsync, TimeSpan.FromMilliseconds(30), stopping);
        return (status, await runs.ResultsAsync(status.Id));
    }

    /// <summary>Writes what a run has, whether it has completed or was interrupted.</summary>
    private static async Task<int> KeepAsync(RunResults results, OutputFolder folder)
    {
        RunSummary summary = results.Summarise();
        bool writes = results.Points.Any(point => point.Events > 0) && !folder.HoldsMoreThan(summary);
        if (writes)
        {
            await ResultWriter.WriteAsync(folder, results, summary);
            ResultTables.Print(summary, folder.Location);
        }

        string? failure =
            !results.Complete ? Interrupted
            : writes ? null
            : Outdone(folder);
        return failure is null ? ExitStatus.Done : ExitStatus.Report(ExitStatus.Failed, failure);
    }

    /// <summary>A part has its state until it is complete, and from then on its sums, from which it can go on as well.</summary>
    private static async Task<int> KeepPartAsync(RunResults results, OutputFolder folder, FileGrainStorage store)
    {
        if (!results.Complete)
        {
            return ExitStatus.Report(ExitStatus.Failed, Interrupted);
        }

        if (folder.HoldsMoreThan(results.Summarise()))
        {
            return ExitStatus.Report(ExitStatus.Failed, Outdone(folder));
        }

        await folder.WriteAsync(PointsFile.Name, output => PointsFile.WriteAsync(output, results));
        FolderState.Remove(folder, store);
        string spent = Terminal.Duration(results.CpuSeconds);
        Console.Error.WriteLine($"A part of {spent} of CPU time is in {folder.Location}.");
        return ExitStatus.Done;
    }

    private static string Outdone(OutputFolder folder) =>
        $"The folder {folder.Location} holds results with more events, which stay. "
        + "To have this run's instead, move those away, but not 'state', and repeat the command.";

    private static async Task<RunStatus> StartAsync(RunService runs, RunSpec spec, bool extend)
    {
        RunSpec stored;
        try
        {
            stored = await runs.SpecAsync(RunId);
        }
        catch (ServiceException error) when (error.Fault == Fault.NotFound)
        {
            return await runs.SubmitAsync(spec, RunKey);
        }

        // An interrupted run is stored as running, and only one that has ended can take another spec.
        RunStatus status = await (stored.ToJson() == spec.ToJson() ? runs.StatusAsync(RunId) : runs.CancelAsync(RunId));
        return extend || status.State == RunState.Cancelled
            ? await runs.ExtendAsync(RunId, spec)
            : await runs.SubmitAsync(spec, RunKey);
    }
}
