using System.Text.Json;
using JetRecoil.Gateway;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>The commands that talk to a gateway.</summary>
internal static class ClientCommands
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private static readonly Argument<string> Id = new("ID") { Description = "The run, as submit printed it." };
    private static readonly Option<bool> Wait = new("--wait")
    {
        Description = "Show progress until the run ends, through restarts of the gateway.",
    };
    private static readonly Option<bool> Json = new("--json") { Description = "Print JSON." };
    private static readonly Option<string> OptionalOut = CommonOptions.Out(
        "Wait, and fetch the results into this folder.",
        required: false
    );

    public static Command Submit()
    {
        var command = new Command("submit", "Send a spec to a gateway, and print the run's id.") { Wait, OptionalOut };
        var spec = new SpecArguments(command);
        return WithClient(command, async (parsed, client) =>
        {
            WrittenSpec written = spec.Load(parsed);
            RunPreview preview = await PreviewAsync(client, written);
            if (parsed.GetValue(OptionalOut) is { } path)
            {
                // No run is started whose results the folder would refuse.
                new OutputFolder(path).Prepare(RunSpec.FromJson(preview.Spec.GetRawText()), mayExtend: false);
            }

            Terminal.Warn(preview.Warnings);
            return await AnnounceAsync(parsed, client, await client.SubmitAsync(written.ToRequest()));
        });
    }

    public static Command Extend()
    {
        Dictionary<string, Option<string>> fields = new()
        {
            ["events"] = new("--events") { Description = "The new total of events per point.", HelpName = "N" },
            ["precision"] = new("--precision")
            {
                Description = "The new statistical error wanted on each δ(0).",
                HelpName = "X",
            },
            ["maxEvents"] = new("--max-events")
            {
                Description = "The new cap per point, with --precision.",
                HelpName = "N",
            },
        };
        Option<string[]> set = SpecArguments.SetOption();
        var command = new Command("extend", "Go on from a run that has ended. With no changes, resume it.")
        {
            Id,
            set,
            Wait,
            OptionalOut,
        };
        fields.Values.ToList().ForEach(command.Add);
        return WithClient(command, async (parsed, client) =>
        {
            // A field that is taken out goes as null, so that the gateway refuses it and does not pass over it.
            IEnumerable<SpecChange> changes = SpecArguments
                .Changes(parsed.GetValue(set))
                .Select(change => change with { Value = change.Value ?? new ScalarNode(SpecNode.NoLine, null) })
                .Concat(
                    from field in fields
                    let text = parsed.GetValue(field.Value)
                    where text is not null
                    select new SpecChange([field.Key], new ScalarNode(SpecNode.NoLine, text))
                );
            MapNode body = SpecChange.Apply([.. changes], MapNode.Empty);
            return await AnnounceAsync(parsed, client, await client.ExtendAsync(parsed.GetRequiredValue(Id), body));
        });
    }

    public static Command List()
    {
        Option<int> limit = CommonOptions.Number("--limit", "The most runs to show.", 50, 1, 200),
            offset = CommonOptions.Number("--offset", "Newer runs to skip.", 0, 0, int.MaxValue);
        return WithClient(
            new Command("list", "List a gateway's runs, newest first.") { limit, offset, Json },
            async (parsed, client) =>
            {
                RunPage page = await client.ListAsync(parsed.GetValue(offset), parsed.GetValue(limit));
                Print(parsed, page, page.Runs);
                if (page.Total > page.Runs.Count)
                {
                    Console.Error.WriteLine($"{page.Runs.Count} of {page.Total} runs; --offset shows others.");
                }

                return ExitStatus.Done;
            }
        );
    }

    public static Command Status() =>
        WithClient(new Command("status", "Show where a run stands.") { Id, Wait, Json }, async (parsed, client) =>
        {
            RunStatus status = await client.StatusAsync(parsed.GetRequiredValue(Id));
            status = parsed.GetValue(Wait) ? await FollowAsync(client, status) : status;
            Print(parsed, status, [status]);
            return parsed.GetValue(Wait) && status.State != RunState.Completed ? ExitStatus.Failed : ExitStatus.Done;
        });

    public static Command Fetch()
    {
        Option<string> output = CommonOptions.Out("The result folder.");
        return WithClient(
            new Command("fetch", "Download a run's result folder; partial if it has not completed.") { Id, output },
            async (parsed, client) =>
            {
                await FetchedFolder.UnpackAsync(
                    await client.ArchiveAsync(parsed.GetRequiredValue(Id)),
                    new OutputFolder(parsed.GetRequiredValue(output))
                );
                return ExitStatus.Done;
            }
        );
    }

    public static Command Cancel() =>
        WithClient(
            new Command("cancel", "Stop a run. What it has merged stays.") { Id, Json },
            async (parsed, client) =>
            {
                RunStatus status = await client.CancelAsync(parsed.GetRequiredValue(Id));
                Print(parsed, status, [status]);
                return ExitStatus.Done;
            }
        );

    public static Command Health() =>
        WithClient(new Command("health", "Exit 0 if the gateway could schedule a run."), async (_, client) =>
        {
            await client.CheckHealthAsync();
            Console.WriteLine("healthy");
            return ExitStatus.Done;
        });

    public static Command WithClient(Command command, Func<ParseResult, GatewayClient, Task<int>> action)
    {
        var server = new ServerFlags(
            command,
            $"The gateway; by default {ServerFlags.ServerVariable}, else {ServeCommand.DefaultUrl}."
        );
        command.SetAction(
            async (parsed, _) =>
            {
                using GatewayConnection gateway = server.Connect(parsed, Access.TokenVariable);
                string? folder = command.Options.Any(option => option.Name == OptionalOut.Name)
                    ? parsed.GetValue<string>(OptionalOut.Name)
                    : null;
                return await FetchedFolder.MadeForAsync(folder, () => action(parsed, new GatewayClient(gateway)));
            }
        );
        return command;
    }

    /// <summary>A spec that is refused here may name a plug-in's showers, which only the gateway knows.</summary>
    private static async Task<RunPreview> PreviewAsync(GatewayClient client, WrittenSpec written)
    {
        SpecException here;
        try
        {
            return RunPreview.Of(RunPlan.Of(written.Read(Catalogue.BuiltIn)));
        }
        catch (SpecException error)
        {
            here = error;
        }

        try
        {
            return await client.ValidateAsync(written.ToRequest());
        }
        catch (SpecException there) when (written.Changes is not [])
        {
            // The lines that it names are those of the request.
            int? LineOf(SpecProblem problem) => here.Problems.FirstOrDefault(own => own.Field == problem.Field)?.Line;
            throw new SpecException([.. there.Problems.Select(problem => problem with { Line = LineOf(problem) })]);
        }
        catch (Exception error) when (error is ServiceException or BadInputException)
        {
            Terminal.Warn([$"{error.Message} Its plug-ins, if it has any, are unknown here."]);
            throw here;
        }
    }

    /// <summary>Prints the id, then waits and fetches if asked to.</summary>
    private static async Task<int> AnnounceAsync(ParseResult parsed, GatewayClient client, RunStatus status)
    {
        Console.WriteLine(status.Id);
        string? folder = parsed.GetValue(OptionalOut);
        if (folder is null && !parsed.GetValue(Wait))
        {
            return ExitStatus.Done;
        }

        status = await FollowAsync(client, status);
        if (status.State != RunState.Completed)
        {
            return ExitStatus.Report(ExitStatus.Failed, status.Error ?? $"Run {status.Id} was cancelled.");
        }

        if (folder is null)
        {
            ResultTables.Print(await GatewayClient.PatientlyAsync(() => client.SummaryAsync(status.Id)), null);
        }
        else
        {
            await FetchedFolder.UnpackAsync(
                await GatewayClient.PatientlyAsync(() => client.ArchiveAsync(status.Id)),
                new OutputFolder(folder)
            );
        }

        return ExitStatus.Done;
    }

    private static Task<RunStatus> FollowAsync(GatewayClient client, RunStatus status) =>
        ProgressDisplay.FollowAsync(
            status,
            () => GatewayClient.PatientlyAsync(() => client.StatusAsync(status.Id)),
            PollInterval,
            CancellationToken.None
        );

    private static void Print<T>(ParseResult parsed, T answer, IReadOnlyList<RunStatus> runs)
    {
        if (parsed.GetValue(Json))
        {
            Console.WriteLine(JsonSerializer.Serialize(answer, JsonFormat.Indented));
            return;
        }

        Table table = Terminal.NewTable("id", "name", "state", "progress", "time left", "CPU time", "submitted (UTC)");
        foreach (RunStatus run in runs)
        {
            string left = run is { Finished: false, SecondsLeft: double seconds } ? Terminal.Duration(seconds) : "";
            table.AddPlainRow(
                run.Id,
                run.Name ?? "",
                run.State.ToName(),
                $"{100 * run.Progress:0}%",
                left,
                Terminal.Duration(run.CpuSeconds),
                $"{run.CreatedAt:yyyy-MM-dd HH:mm}"
            );
        }

        Terminal.Out.Write(table);
        foreach (RunStatus run in runs.Where(run => (run.Error ?? run.Note) is not null))
        {
            Console.WriteLine($"{run.Id}: {run.Error ?? run.Note}");
        }
    }
}
