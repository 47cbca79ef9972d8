using System.Text;

namespace JetRecoil.Cli;

/// <summary>A command's spec, and the flags that change it.</summary>
internal sealed class SpecArguments
{
    private readonly Argument<string> path = new("SPEC")
    {
        Description = "A JSON or YAML file, or - for standard input.",
    };
    private readonly Option<string[]> set = SetOption();

    public SpecArguments(Command command)
    {
        command.Add(path);
        command.Add(set);
    }

    public static Option<string[]> SetOption() =>
        new("--set")
        {
            Description =
                "Overrides a field, as in events=1e6, showers=jet-recoil,dipole or window.below=12. It can be repeated.",
            HelpName = "FIELD=VALUE",
        };

    public static SpecChange[] Changes(string[]? assignments) =>
        [.. (assignments ?? []).Select(text => CommonOptions.Checked("--set", () => SpecChange.Parse(text)))];

    /// <summary>Once only, since it may come from a pipe.</summary>
    public WrittenSpec Load(ParseResult parsed) =>
        new(Changes(parsed.GetValue(set)), ReadBytes(parsed.GetRequiredValue(path)));

    public RunSpec Read(ParseResult parsed, PluginSet plugins) => Load(parsed).Read(plugins.Catalogue);

    /// <summary>Reads just past the size limit, so that an endless input is refused at once.</summary>
    private static byte[] ReadBytes(string path)
    {
        try
        {
            using Stream input = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            byte[] buffer = new byte[SpecLimits.Bytes + 1];
            return buffer[..input.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"Cannot read the spec {path}: {(Directory.Exists(path) ? "it is a folder." : error.Message)}"
            );
        }
    }
}

/// <summary>A spec's text with the changes to it, not yet checked.</summary>
internal sealed record WrittenSpec(SpecChange[] Changes, byte[] Text)
{
    private const string Here = "add --plugin FILE.dll to this command.";

    /// <summary>Only a command that takes --plugin has a set of plug-ins, even an empty one. The others read for a gateway.</summary>
    public RunSpec Read(Catalogue catalogue) =>
        SpecReader.Read(
            Changed(),
            catalogue.Plugins is null ? catalogue : catalogue with { PluginAdvice = Here, OpensGrids = true }
        );

    /// <summary>For a gateway. Without changes it is the text itself, so that errors can name its lines.</summary>
    public byte[] ToRequest() => Changes is [] ? Text : Encoding.UTF8.GetBytes(Changed().ToJson());

    private MapNode Changed() => SpecChange.Apply(Changes, SpecReader.Document(Text));
}
