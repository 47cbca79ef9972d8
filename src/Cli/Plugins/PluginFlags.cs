namespace JetRecoil.Cli;

/// <summary>The flags by which a command gets plug-ins. No other way leads code into the program.</summary>
internal sealed class PluginFlags
{
    private const int LargestFile = 32 << 20;

    private readonly Option<string[]> files = new("--plugin")
    {
        Description = "A .dll with your own showers or observables; see 'init plugin'. It can be given several times.",
        HelpName = "FILE",
    };

    private readonly Option<double> timeout = PluginHostCommand.Timeout();

    public PluginFlags(Command command)
    {
        command.Add(files);
        command.Add(timeout);
    }

    public TimeSpan Timeout(ParseResult parsed) => TimeSpan.FromSeconds(parsed.GetValue(timeout));

    public PluginSet Load(ParseResult parsed)
    {
        string[] paths = parsed.GetValue(files) ?? [];
        if (paths.Length > SpecLimits.Plugins)
        {
            throw new BadInputException($"--plugin: at most {SpecLimits.Plugins} can be given.");
        }

        var plugins = new PluginSet(PluginHostCommand.CommandLine(Timeout(parsed)));
        foreach (string path in paths)
        {
            try
            {
                plugins.Add(CommonOptions.FromUsersFile("--plugin", path, Read));
            }
            catch (PluginException error) when (error is not PluginStartException)
            {
                throw new BadInputException($"--plugin: {path} cannot be used. {error.Message}");
            }
        }

        return plugins;
    }

    private static byte[] Read(string path)
    {
        using FileStream file = Directory.Exists(path) ? throw new IOException("it is a folder.") : File.OpenRead(path);
        byte[] bytes = new byte[file.CanSeek ? Math.Min(file.Length, LargestFile) + 1 : LargestFile + 1];
        int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= LargestFile ? bytes[..length] : throw new IOException($"it is over {LargestFile >> 20} MB.");
    }
}
