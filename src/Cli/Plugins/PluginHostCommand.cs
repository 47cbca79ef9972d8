using System.Runtime.InteropServices;

namespace JetRecoil.Cli;

/// <summary>The hidden command by which the program starts itself as a <see cref="PluginHost"/>.</summary>
internal static class PluginHostCommand
{
    private const string Name = "plugin-host";
    private const string TimeoutFlag = "--plugin-timeout";

    public static Option<double> Timeout() =>
        CommonOptions.Number(TimeoutFlag, "Seconds for one event, before a plug-in counts as looping.", 10.0, 1, 1e6);

    /// <summary>The program runs as an executable of its own, or as a library under <c>dotnet</c>.</summary>
    public static string[] CommandLine(TimeSpan timeout)
    {
        string program = Environment.ProcessPath!;
        bool underDotnet = Path.GetFileNameWithoutExtension(program) == "dotnet";
        string[] library = underDotnet ? [typeof(PluginHostCommand).Assembly.Location] : [];
        return [program, .. library, Name, TimeoutFlag, $"{timeout.TotalSeconds}"];
    }

    public static Command Create()
    {
        Option<double> timeout = Timeout();
        var command = new Command(Name) { timeout };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            // Ctrl+C and a batch system signal the whole group. The parent must hand its work back, not see a plug-in fail.
            using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
            using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
            using var requests = new StreamReader(Console.OpenStandardInput());
            using var replies = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
            Console.SetIn(TextReader.Null);
            Console.SetOut(Console.Error);
            new PluginHost(replies, TimeSpan.FromSeconds(parsed.GetValue(timeout))).Serve(requests);

            // A plug-in's own threads must not keep this process when its parent has gone.
            Environment.Exit(ExitStatus.Done);
        });
        return command;
    }
}
