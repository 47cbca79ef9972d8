using System.Text.RegularExpressions;

namespace JetRecoil.Grains;

/// <summary>
/// The plug-ins that a process was started with. It holds their bytes, so a file that is rebuilt meanwhile changes nothing,
/// and runs their code only in other processes.
/// </summary>
/// <param name="hostCommand">Starts a <see cref="PluginHost"/>.</param>
internal sealed partial class PluginSet(IReadOnlyList<string> hostCommand) : IPlugins
{
    private readonly List<PluginRecord> records = [];
    private readonly Dictionary<string, byte[]> files = [];

    public IReadOnlyList<PluginRecord> Records => records;

    /// <summary>They reach a process in the same way.</summary>
    public GridSet Grids { get; } = new();

    public Catalogue Catalogue => Catalogue.BuiltIn.With(this) with { Grids = Grids };

    /// <summary>For start-up only. The same file twice counts once.</summary>
    /// <exception cref="PluginException">It cannot be used.</exception>
    public void Add(byte[] file)
    {
        using var process = new PluginProcess(hostCommand);
        PluginRecord record = process.Ask(new PluginRequest(Load: file)).Loaded!;
        if (files.ContainsKey(record.Sha256))
        {
            return;
        }

        CheckNames(
            record.Showers.Select(shower => shower.Name),
            [.. Catalogue.TakenByShowers, SliceReferencePoint.InPlaceOfShower]
        );
        CheckNames(
            record.Observables.Select(observable => observable.Name),
            [.. Catalogue.TakenByObservables, DurhamResolution.Group]
        );
        files[record.Sha256] = file;
        records.Add(record);
    }

    public byte[] FileOf(PluginRecord plugin) =>
        files.GetValueOrDefault(plugin.Sha256) ?? throw new PluginStartException($"The plug-in {plugin} is not here.");

    /// <summary>A new process with these plug-ins and this grid, and no others.</summary>
    public PluginProcess Start(
        IEnumerable<PluginRecord> plugins,
        GridFile? grid = null,
        CancellationToken cancellation = default
    )
    {
        var process = new PluginProcess(hostCommand);
        try
        {
            foreach (PluginRecord plugin in plugins)
            {
                process.Ask(new PluginRequest(Load: FileOf(plugin)), cancellation);
            }

            if (grid is not null)
            {
                process.Ask(new PluginRequest(Grid: grid.Bytes), cancellation);
            }

            return process;
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public PluginObservable WithFactors(PluginRecord plugin, string shape, double[] slopes)
    {
        try
        {
            using PluginProcess process = Start([plugin]);
            return process.Ask(new PluginRequest(Factors: new FactorRequest(shape, slopes))).WithFactors!;
        }
        catch (PluginException error) when (error is not PluginShapeException)
        {
            throw new PluginException($"ln F of '{shape}' cannot be had. {error.Message}");
        }
    }

    /// <summary>Names go into file names, keys and YODA paths, and a spec matches them without case or separators.</summary>
    private static void CheckNames(IEnumerable<string?> names, List<string> taken)
    {
        foreach (string? name in names)
        {
            if (name is null || !PlainName().IsMatch(name))
            {
                throw new PluginException(
                    $"The name {SpecProblem.Quote(name ?? "")} must be a letter and up to 39 letters, digits, '-', '_' or '.'."
                );
            }

            if (SpecNames.Match(name, taken) is { } other)
            {
                throw new PluginException($"The name '{name}' is taken: a spec could not tell it from '{other}'.");
            }

            taken.Add(name);
        }
    }

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9._-]{0,39}\z")]
    private static partial Regex PlainName();
}
