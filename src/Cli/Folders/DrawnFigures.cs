using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace JetRecoil.Cli;

/// <summary>A folder's record of the figures in it: what they were drawn from, and the hash of each file.</summary>
internal sealed record DrawnFigures(int FormatVersion, string Source, SortedDictionary<string, string> Files)
{
    public const string RecordFile = FigureFiles.Folder + ".drawn.json";
    public const int CurrentFormat = 1;

    /// <summary>Without a record that can be read, every figure is drawn again and none is removed.</summary>
    public static DrawnFigures In(OutputFolder folder)
    {
        var none = new DrawnFigures(CurrentFormat, "", []);
        try
        {
            string json = File.ReadAllText(Path.Combine(folder.Location, RecordFile));
            return
                JsonSerializer.Deserialize<DrawnFigures>(json, JsonFormat.Strict)
                    is { FormatVersion: CurrentFormat } stored
                ? stored
                : none;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return none;
        }
    }

    /// <returns>Null if there is no such file to read.</returns>
    public static string? HashOf(OutputFolder folder, string path) => HashesOf(folder, path).FirstOrDefault();

    /// <summary>Whether the file is there, just as it was drawn.</summary>
    public bool IsIntact(OutputFolder folder, string path) =>
        Files.GetValueOrDefault(path) is { } hash && HashesOf(folder, path).Contains(hash);

    /// <summary>Of the file as it is; and of an SVG, which is text to git, with either kind of line end.</summary>
    private static IEnumerable<string> HashesOf(OutputFolder folder, string path)
    {
        try
        {
            byte[] content = File.ReadAllBytes(Path.Combine(folder.Location, path));
            string[] lineEnds = Path.GetExtension(path) == ".svg" ? ["\n", "\r\n"] : [];
            return lineEnds
                .Select(end => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(content).ReplaceLineEndings(end)))
                .Prepend(content)
                .Select(bytes => Convert.ToHexStringLower(SHA256.HashData(bytes)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
