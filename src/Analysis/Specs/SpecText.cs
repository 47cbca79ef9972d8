using System.Text;
using System.Text.Unicode;

namespace JetRecoil.Analysis;

/// <summary>Turns the bytes of a spec into text, however an editor saved them.</summary>
internal static class SpecText
{
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > SpecLimits.Bytes)
        {
            throw new SpecException(SpecProblem.WholeSpec, Invariant($"is larger than the limit of {SpecLimits.Bytes / 1024} KiB."));
        }

        // A DOS end-of-file mark or NUL padding may trail; no-break spaces come with text pasted from a page.
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0')
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').Replace('\u00A0', ' ');
        return text.Contains('\0', StringComparison.Ordinal) ? throw new SpecException(SpecProblem.WholeSpec, "is not a text file.") : text;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, _, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,

        // Windows' code pages agree on ASCII and on the dashes, so the choice can only show in the run's name.
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}
