using System.Text;
using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>A result file in JSON that a user named. It may be foreign, damaged, or saved anew by an editor or by git.</summary>
/// <param name="Name">What to call it in an error.</param>
/// <param name="Content">In UTF-8, or in what a byte-order mark says, such as PowerShell's '>' writes.</param>
internal sealed record JsonFile(string Name, byte[] Content)
{
    /// <summary>Each of our files, by a field that none before it has.</summary>
    private static readonly (string Field, string File)[] Marks =
    [
        ("differences", "comparison.json"),
        ("results", FixedOrderFile.FileName),
        ("fits", SummaryReader.FileName),
        ("points", PointsFile.Name),
    ];

    /// <returns>The name that it would have in a folder, whatever it has now; null if it is none of our files.</returns>
    public string? OwnName()
    {
        try
        {
            using JsonDocument json = Parse();
            return OwnName(json.RootElement);
        }
        catch (Exception error) when (error is JsonException or DecoderFallbackException or InvalidOperationException)
        {
            // One that is cut short or badly edited still has our fields, and its reader says where it breaks.
            bool Has(ReadOnlySpan<byte> text) => Content.AsSpan().IndexOf(text) >= 0;
            return !Has("\"formatVersion\""u8) ? null
                : Has("\"points\":[{\"sha256\""u8) ? PointsFile.Name
                : SummaryReader.FileName;
        }
    }

    /// <param name="ownName">Which of our files it should be.</param>
    /// <param name="newestFormat">That this release reads.</param>
    /// <param name="read">The file is its only input, so whatever it throws is damage.</param>
    /// <exception cref="InvalidDataException">It is no such file that this release can read.</exception>
    public T Read<T>(string ownName, int newestFormat, Func<JsonElement, T> read)
    {
        string cause;
        try
        {
            using JsonDocument json = Parse();
            JsonElement root = json.RootElement;
            if (root.Deserialize<Head>(JsonFormat.Strict)?.FormatVersion > newestFormat)
            {
                cause = "has the format of a later release. Upgrade to read it.";
            }
            else if (OwnName(root) is { } other && other != ownName)
            {
                cause = $"is not a {ownName} of JetRecoil's, or is damaged. It has the fields of a {other}.";
            }
            else
            {
                return read(root);
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            cause = ForeignFile.Describe(Content) is { } what
                ? $"is {what}"
                : $"is not a {ownName} of JetRecoil's, or is damaged. {Explain(error)}";
        }

        throw new InvalidDataException($"{Name} {cause}");
    }

    private static string? OwnName(JsonElement root) =>
        root.ValueKind == JsonValueKind.Object && root.TryGetProperty("formatVersion", out _)
            ? Marks.FirstOrDefault(mark => root.TryGetProperty(mark.Field, out _)).File
            : null;

    private static string Explain(Exception error) =>
        error is DecoderFallbackException ? "It is not UTF-8 text." : SpecProblem.Printable(error.Message, 300);

    private JsonDocument Parse()
    {
        using var text = new StreamReader(
            new MemoryStream(Content),
            new UTF8Encoding(false, throwOnInvalidBytes: true)
        );
        return JsonDocument.Parse(text.ReadToEnd(), new JsonDocumentOptions { AllowDuplicateProperties = false });
    }

    private sealed record Head(int FormatVersion);
}
