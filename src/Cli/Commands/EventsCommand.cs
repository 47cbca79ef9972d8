using System.IO.Compression;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace JetRecoil.Cli;

/// <summary>Streams the events of a physical run as HepMC3.</summary>
internal static class EventsCommand
{
    public static Command Create()
    {
        Argument<string> spec = CommonOptions.Spec();
        Option<string> output = CommonOptions.Out(
            "The file; compressed if it ends in .gz, and - for standard output.",
            placeholder: "FILE"
        );
        Option<long> first = CommonOptions.Number(
            "--first",
            "The number of the first event. The spec's events follow from there.",
            0,
            0,
            Bounds.Events
        );
        Option<long> count = CommonOptions.Number(
            "--count",
            "How many events; 0 takes the spec's.",
            0,
            0,
            Bounds.Events
        );
        var shower = new Option<string>("--shower")
        {
            Description = "Which shower, if the spec has several.",
            HelpName = "NAME",
        };
        var command = new Command("events", "Write the events of a kind: distributions spec as HepMC3.")
        {
            spec,
            output,
            first,
            count,
            shower,
        };
        var pluginFlags = new PluginFlags(command);
        command.SetAction(parsed =>
        {
            PluginSet plugins = pluginFlags.Load(parsed);
            RunSpec run = CommonOptions.ReadSpec(parsed.GetRequiredValue(spec), plugins);

            // This process serves one run, so it can hold the plug-ins' code itself.
            Catalogue catalogue = (run.Plugins ?? []).Aggregate(Catalogue.BuiltIn, (known, plugin) =>
                PluginCode.Load(plugins.FileOf(plugin)).AddTo(known)
            );
            ShowerPoint point = OnePoint(run, catalogue, parsed.GetValue(shower));
            if (run.Plugins is not null)
            {
                Console.SetOut(Console.Error);
                new Watchdog(pluginFlags.Timeout(parsed), Abandon).Follow(point);
            }

            var events = new EventRange(
                parsed.GetValue(first),
                parsed.GetValue(first) + (parsed.GetValue(count) is > 0 and long given ? given : run.Events!.Value)
            );
            string path = parsed.GetRequiredValue(output);

            // An interrupted file is closed properly, and holds whole events.
            using var stop = new CancellationTokenSource();
            using PosixSignalRegistration interrupt = StopOn(PosixSignal.SIGINT, stop),
                terminate = StopOn(PosixSignal.SIGTERM, stop);
            using Stream file = CommonOptions.AtUsersPath(path, () => Open(path));
            using (Stream? zipped = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Zipped(file) : null)
            using (var writer = new StreamWriter(zipped ?? file, bufferSize: 1 << 16, leaveOpen: true))
            {
                Write(new HepMcWriter(run, point, writer), events, stop.Token);
            }

            if (file is FileStream onDisk)
            {
                Disk.FlushAndClose(onDisk);
            }

            return stop.IsCancellationRequested
                ? ExitStatus.Report(
                    ExitStatus.Failed,
                    "Interrupted. The file holds the events so far; --first goes on from any."
                )
                : ExitStatus.Done;
        });
        return command;
    }

    private static void Write(HepMcWriter writer, EventRange events, CancellationToken cancellation)
    {
        try
        {
            writer.Write(events, cancellation);
        }
        catch (InvalidOperationException error)
        {
            throw new PluginException(SpecProblem.Printable(error.Message, 1000));
        }
    }

    private static void Abandon(string cause) => Environment.Exit(ExitStatus.Report(ExitStatus.Failed, cause));

    private static ShowerPoint OnePoint(RunSpec spec, Catalogue catalogue, string? shower)
    {
        if (spec.Kind != RunKind.Distributions)
        {
            throw new SpecException(
                "kind",
                "must be distributions for an event file. A scan's events are weighted, at angles that no four-vector can hold."
            );
        }

        string? chosen = shower is null
            ? null
            : SpecNames.Match(shower, spec.Showers)
                ?? throw new BadInputException(
                    $"--shower: it is not in the spec. {SpecNames.Suggest(shower, spec.Showers)}"
                );
        return new RunPlan(spec, catalogue)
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

    /// <summary>The console's own stream ignores a closed pipe, so the command would run on after its reader has gone.</summary>
    private static Stream Open(string path) =>
        path != "-" ? new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read)
        : OperatingSystem.IsWindows() ? Console.OpenStandardOutput()
        : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write);

    private static GZipStream Zipped(Stream file) => new(file, CompressionLevel.Fastest, leaveOpen: true);

    /// <summary>A second signal ends the process, which may be waiting on a pipe that no one reads.</summary>
    private static PosixSignalRegistration StopOn(PosixSignal signal, CancellationTokenSource stop) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
}
