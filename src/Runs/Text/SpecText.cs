using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace JetRecoil.Runs;

/// <summary>Turns the bytes of a spec into text, however an editor saved them.</summary>
internal static partial class SpecText
{
    private const int WesternCodePage = 1252;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > SpecLimits.Bytes)
        {
            throw new SpecException(
                SpecProblem.WholeSpec,
                Invariant($"is larger than the limit of {SpecLimits.Bytes / 1024} KiB.")
            );
        }

        // A DOS end-of-file mark or NUL padding may trail.
        Encoding encoding = EncodingOf(bytes);
        string text = WithPlainSpaces(encoding.GetString(bytes))
            .TrimStart('\uFEFF')
            .TrimEnd('\u001A', '\0')
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new SpecException(SpecProblem.WholeSpec, "is not a text file.");
        }

        if (encoding.CodePage == WesternCodePage && NotWestern().Match(text) is { Success: true } garbled)
        {
            throw new SpecException(
                SpecProblem.WholeSpec,
                "is neither Unicode nor Western European text, so this line cannot be read. Save the file as UTF-8.",
                LineOf(text, garbled.Index)
            );
        }

        return CodeFence().Replace(text, "");
    }

    /// <summary>No-break spaces come with text pasted from a page.</summary>
    public static string WithPlainSpaces(string text) => text.Replace('\u00A0', ' ');

    public static int LineOf(string text, int index) => 1 + text.AsSpan(0, index).Count('\n');

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,

            // Windows' code pages agree on ASCII and on the dashes, so the choice can only show in names and comments.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };

    /// <summary>Outside a comment: three accented characters in a row, as another script gives, or UTF-8 read as single bytes.</summary>
    [GeneratedRegex(@"^(?:(?!#|//)[^\n])*?(?:[^\x00-\x7F]{3}|[ÂÃ][\u00A1-\u00BF])", RegexOptions.Multiline)]
    private static partial Regex NotWestern();

    /// <summary>It comes along when a spec is copied from Markdown.</summary>
    [GeneratedRegex("^```[a-z]*$", RegexOptions.Multiline)]
    private static partial Regex CodeFence();
}
