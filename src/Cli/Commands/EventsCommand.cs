using System.Diagnostics;
using System.Runtime.InteropServices;

namespace JetRecoil.Cli;

/// <summary>Writes the events of a physical run, as HepMC3 or as a Les Houches file.</summary>
internal sealed class EventsCommand
{
    private readonly Option<string> output = CommonOptions.Out(
        "The file, or - for standard output. It is compressed if it ends in .gz or .zst.",
        placeholder: "FILE"
    );
    private readonly Option<string> format = new("--format")
    {
        Description = "By default lhe for a .lhe file, and else hepmc. An lhe file gets Pythia's settings beside it.",
    };
    private readonly Option<long> first = CommonOptions.Number(
        "--first",
        "The number of the first event. The spec's events follow from there.",
        0,
        0,
        Bounds.Events
    );
    private readonly Option<long> count = CommonOptions.Number(
        "--count",
        "How many events; 0 takes the spec's.",
        0,
        0,
        Bounds.Events
    );
    private readonly Option<string> shower = new("--shower")
    {
        Description = "Which shower, if the spec has several.",
        HelpName = "NAME",
    };
    private readonly Option<int> workers = CommonOptions.Workers(least: 1, "Threads that make events");
    private readonly Command command;
    private readonly SpecArguments spec;
    private readonly PluginFlags pluginFlags;

    private EventsCommand()
    {
        format.AcceptOnlyFromAmong(EventFileName.HepMc, EventFileName.LesHouches);
        command = new("events", "Write the events of a kind: distributions spec, as HepMC3 or Les Houches.")
        {
            output,
            format,
            first,
            count,
            shower,
            workers,
        };
        spec = new SpecArguments(command);
        pluginFlags = new PluginFlags(command);
        command.SetAction(parsed => RunAsync(parsed));
    }

    public static Command Create() => new EventsCommand().command;

    private async Task<int> RunAsync(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var name = EventFileName.Of(path, parsed.GetValue(format));
        PluginSet plugins = pluginFlags.Load(parsed);
        WrittenSpec written = spec.Load(parsed);
        RunSpec run = written.Read(plugins.Catalogue);
        EventSample sample = SampleOf(run, plugins, parsed.GetValue(shower));
        Terminal.Warn(ColliderSummary.Cautions(run));
        bool atCollider = sample.Collider is not null;
        bool lesHouches = (parsed.GetValue(format) ?? name.Format) == EventFileName.LesHouches;
        var events = new EventRange(
            parsed.GetValue(first),
            parsed.GetValue(first) + (parsed.GetValue(count) is > 0 and long given ? given : run.Events!.Value)
        );

        // Opening a named pipe waits for its reader, which needs the settings first.
        if (name.Format == EventFileName.LesHouches)
        {
            Console.Error.WriteLine(PythiaFile.WriteBeside(path, name, atCollider));
        }

        using var stop = new CancellationTokenSource();
        using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT, stop),
            terminate = StopOn(PosixSignal.SIGTERM, stop);
        using var file = EventFile.Open(
            path,
            [written.Text, .. plugins.Records.Select(plugins.FileOf), .. plugins.Grids.Files.Select(grid => grid.Bytes)]
        );
        if (lesHouches && name.Format is null)
        {
            Console.Error.WriteLine(
                file.IsOnDisk ? PythiaFile.WriteBeside(path, name, atCollider) : PythiaFile.NoneForStream(atCollider)
            );
        }

        EventFormat text = lesHouches ? new LesHouchesFormat(sample) : new HepMcFormat(sample);
        var writer = new EventWriter(sample, text, name.Compression, events, file.Stream)
        {
            Watch = run.Plugins is null ? null : () => Watcher(sample.Point, pluginFlags.Timeout(parsed), file),
        };
        await ShowAsync(writer, events, Task.Run(() => writer.Write(parsed.GetValue(workers), stop.Token)));
        if (file.Close(whole: writer.Next == events.End) is { } notice)
        {
            Console.Error.WriteLine(notice);
        }

        Terminal.Warn(
            ColliderSummary.OverBound(writer.OverBound, writer.Next - events.First) is { } rare ? [rare] : []
        );
        return Outcome(writer, events);
    }

    /// <summary>This process serves one run, so it can hold the plug-ins' code itself. What that prints stays out of the events.</summary>
    private static EventSample SampleOf(RunSpec run, PluginSet plugins, string? shower)
    {
        if (run.Plugins is not null)
        {
            Console.SetOut(Console.Error);
        }

        Catalogue catalogue = (run.Plugins ?? []).Aggregate(
            Catalogue.BuiltIn with
            {
                Grids = plugins.Grids,
            },
            (known, plugin) => PluginCode.Load(plugins.FileOf(plugin)).AddTo(known)
        );
        return new EventSample(run, OnePoint(run, catalogue, shower));
    }

    private static Action<long?> Watcher(Point point, TimeSpan limit, EventFile file) =>
        new Watchdog(limit, cause =>
        {
            int status = ExitStatus.Report(ExitStatus.Failed, cause);
            file.Dispose();
            Environment.Exit(status);
        }).FollowerOf(point);

    private static async Task ShowAsync(EventWriter writer, EventRange events, Task writing)
    {
        var clock = Stopwatch.StartNew();
        await ProgressDisplay.ShowAsync("events", async show =>
        {
            while (await Task.WhenAny(writing, Task.Delay(TimeSpan.FromSeconds(0.2))) != writing)
            {
                long done = writer.Next - events.First;
                string left = Terminal.Duration(clock.Elapsed.TotalSeconds * (events.Count() - done) / done);
                show((double)done / events.Count(), done == 0 ? "starting" : $"{left} left");
            }

            await writing;
            show((double)(writer.Next - events.First) / events.Count(), $"{writer.Next - events.First} written");
        });
    }

    private static int Outcome(EventWriter writer, EventRange events)
    {
        string written = $"{writer.Next - events.First} events are written.";
        return writer.Failure is { } failure
                ? ExitStatus.Report(ExitStatus.Failed, $"{SpecProblem.Printable(failure, 1000)}\n{written}")
            : writer.Next < events.End
                ? ExitStatus.Report(
                    ExitStatus.Failed,
                    $"Interrupted. {written} Go on into another file with "
                        + $"--first {writer.Next} --count {events.End - writer.Next}."
                )
            : ExitStatus.Done;
    }

    private static ShowerPoint OnePoint(RunSpec spec, Catalogue catalogue, string? shower)
    {
        if (spec.Kind != RunKind.Distributions)
        {
            throw new SpecException(
                "kind",
                "must be distributions for an event file. A scan's events are weighted, at angles that no four-vector can hold."
            );
        }

        if (spec.Born is not null)
        {
            throw new SpecException(
                "sqrtS",
                "is needed for an event file with incoming partons, in place of born. It gives the beams their energy."
            );
        }

        string? chosen = shower is null
            ? null
            : SpecNames.Match(shower, spec.Showers)
                ?? throw new BadInputException(
                    $"--shower: it is not in the spec. {SpecNames.Suggest(shower, spec.Showers)}"
                );
        return RunPlan.Of(spec, catalogue)
            .Points.Cast<ShowerPoint>()
            .Where(point => (chosen ?? point.Shower) == point.Shower)
            .ToArray() switch
        {
            [var only] => only,
            _ when spec.AlphaS!.Length > 1 => throw new SpecException(
                "alphaS",
                "must be a single value for an event file."
            ),
            _ => throw new SpecException("showers", "an event file holds one shower. Choose it with --shower."),
        };
    }

    /// <summary>A second signal ends the process, which may be waiting on a pipe that no one reads.</summary>
    private static PosixSignalRegistration StopOn(PosixSignal signal, CancellationTokenSource stop) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
}
