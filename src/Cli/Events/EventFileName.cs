namespace JetRecoil.Cli;

/// <summary>What the endings of an event file's name ask for.</summary>
/// <param name="Compression">Of the last ending.</param>
/// <param name="Format">Of the ending before that, if it names one.</param>
/// <param name="Stem">The path without those endings.</param>
internal sealed record EventFileName(Compression Compression, string? Format, string Stem)
{
    public const string HepMc = "hepmc";
    public const string LesHouches = "lhe";

    /// <summary>A reader would take plain text under such a name for a damaged file.</summary>
    private static readonly string[] Lacking =
    [
        ".7z",
        ".br",
        ".bz",
        ".bz2",
        ".lz",
        ".lz4",
        ".lzma",
        ".lzo",
        ".rar",
        ".sz",
        ".tar",
        ".tgz",
        ".xz",
        ".z",
        ".zip",
    ];

    public static EventFileName Of(string path)
    {
        static string Ending(string name) => Path.GetExtension(name).ToLowerInvariant();
        Compression compression = Ending(path) switch
        {
            ".gz" or ".gzip" => Compression.Gzip,
            ".zst" or ".zstd" => Compression.Zstd,
            _ => Compression.None,
        };
        string inner = compression == Compression.None ? path : path[..^Ending(path).Length];
        string ending = Ending(inner);
        if (Lacking.Contains(ending))
        {
            throw new BadInputException(
                $"--out: JetRecoil does not write {ending} files. Use .gz or .zst, or a pipe from '--out -'."
            );
        }

        return ending switch
        {
            ".lhe" or ".lhef" => new(compression, LesHouches, inner[..^ending.Length]),
            ".hepmc" or ".hepmc3" => new(compression, HepMc, inner[..^ending.Length]),
            _ => new(compression, null, inner),
        };
    }
}
