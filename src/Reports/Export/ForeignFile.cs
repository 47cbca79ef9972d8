namespace JetRecoil.Reports;

/// <summary>Tells what a file is that stands where results were expected.</summary>
internal static class ForeignFile
{
    /// <summary>A tar archive has its mark furthest in.</summary>
    public const int TellingBytes = 262;

    private const string Unpack = "Unpack it first.";

    public static bool IsZip(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static bool IsParquet(ReadOnlySpan<byte> start) => start.StartsWith("PAR1"u8);

    /// <returns>What follows "It is", or null if its first bytes do not tell.</returns>
    public static string? Describe(ReadOnlySpan<byte> start) =>
        start switch
        {
            [] => "empty.",
            [0x1F, 0x8B, ..] => $"compressed with gzip. {Unpack}",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => $"compressed with zstd. {Unpack}",
            [0xFD, (byte)'7', (byte)'z', ..] => $"compressed with xz. {Unpack}",
            [(byte)'B', (byte)'Z', (byte)'h', ..] => $"compressed with bzip2. {Unpack}",
            { Length: >= TellingBytes } when start[257..].StartsWith("ustar"u8) => $"a tar archive. {Unpack}",
            _ when IsZip(start) => $"a zip file. {Unpack}",
            _ when IsParquet(start) => "a Parquet table.",
            _ when start.StartsWith("version https://git-lfs"u8) =>
                "a pointer of Git LFS. Get the file itself with 'git lfs pull'.",
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "a PNG picture.",
            _ when start.StartsWith("%PDF"u8) => "a PDF file.",
            _ when start.StartsWith("<!DOCTYPE html"u8) || start.StartsWith("<html"u8) => "a web page.",
            _ when start.StartsWith("<?xml"u8) || start.StartsWith("<svg"u8) => "an XML or SVG file.",
            _ => null,
        };
}
