namespace JetRecoil.Cli;

/// <summary>What the endings of an event file's name ask for.</summary>
/// <param name="Compression">Of the last ending.</param>
/// <param name="Format">Of the ending before that, if it names one.</param>
/// <param name="Stem">The path without those endings. An unknown one with a digit stays: it may number a job.</param>
internal sealed record EventFileName(Compression Compression, string? Format, string Stem)
{
    public const string HepMc = "hepmc";
    public const string LesHouches = "lhe";

    /// <summary>A reader would take our text under any of these names for a damaged file.</summary>
    private static readonly string[] OtherPackings = (
        ".7z .br .bz .bz2 .gz .gzip .lz .lz4 .lzma .lzo .rar .sz .tar .tbz .tbz2 .tgz .txz .tzst .xz .z .zip "
        + ".zst .zstd"
    ).Split(' ');

    private static readonly string[] OtherFormats = (
        ".arrow .cmnd .csv .edm4hep .feather .h5 .hdf .hdf5 .hepevt .hepmc2 .json .jsonl .lcio .lheh5 .npy .npz "
        + ".parquet .pb .pickle .pkl .proto .protobuf .root .slcio .stdhep .tsv .yoda"
    ).Split(' ');

    /// <param name="path">As the user gave it.</param>
    /// <param name="asked">The format that the user named, if any.</param>
    public static EventFileName Of(string path, string? asked)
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
        string? format = ending switch
        {
            ".lhe" or ".lhef" => LesHouches,
            ".hepmc" or ".hepmc3" => HepMc,
            _ => null,
        };
        string? advice =
            OtherPackings.Contains(ending) ? "Use .gz or .zst, or a pipe from '--out -'."
            : OtherFormats.Contains(ending) ? "Use .hepmc for HepMC3 text, or .lhe for a Les Houches file."
            : null;
        if (advice is not null)
        {
            string endings = ending + path[inner.Length..];
            throw new BadInputException($"--out: JetRecoil does not write {endings} files. {advice}");
        }

        if (format is not null && asked is not null && format != asked)
        {
            throw new BadInputException($"--out: the ending {ending} contradicts --format {asked}.");
        }

        return new(compression, format, format is null && ending.Any(char.IsDigit) ? inner : inner[..^ending.Length]);
    }
}
