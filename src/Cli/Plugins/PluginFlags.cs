namespace JetRecoil.Cli;

/// <summary>The flags by which a command gets plug-ins and grids. No other way leads code into the program.</summary>
internal sealed class PluginFlags
{
    private const int LargestFile = 32 << 20;

    private readonly Option<string[]> files = new("--plugin")
    {
        Description = "A .dll with your own showers or observables; see 'init plugin'. It can be given several times.",
        HelpName = "FILE",
    };

    private readonly Option<string[]> grids = new("--pdf")
    {
        Description = "Parton densities for specs to name: an LHAPDF set, its folder or its file. It can be repeated.",
        HelpName = "SET",
    };

    private readonly Option<double> timeout = PluginHostCommand.Timeout();

    public PluginFlags(Command command)
    {
        command.Add(files);
        command.Add(timeout);
        command.Add(grids);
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
                plugins.Add(CommonOptions.FromUsersFile("--plugin", path, file => LimitedFile.Read(file, LargestFile)));
            }
            catch (PluginException error) when (error is not PluginStartException)
            {
                throw new BadInputException($"--plugin: {path} cannot be used. {error.Message}");
            }
        }

        AddGrids(plugins.Grids, parsed.GetValue(grids) ?? []);
        return plugins;
    }

    private static void AddGrids(GridSet loaded, string[] sets)
    {
        if (sets.Length > SpecLimits.Grids)
        {
            throw new BadInputException($"--pdf: at most {SpecLimits.Grids} can be given.");
        }

        try
        {
            Array.ForEach(sets, set => loaded.Add(GridPaths.Read(set)));
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException($"--pdf: {error.Message}");
        }
    }
}
