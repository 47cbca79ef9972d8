using System.IO.Compression;
using System.IO.Hashing;

namespace JetRecoil.Cli;

/// <summary>The files that a user's path stands for: those of a folder, those of a zip file of one, or one JSON file of it.</summary>
/// <param name="Has">Takes a file's path within the folder, as the others do.</param>
/// <param name="NameOf">What to call it in an error.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record FolderFiles(Func<string, bool> Has, Func<string, string> NameOf, Func<string, byte[]> Bytes)
{
    /// <summary>Several times the largest that a run writes.</summary>
    private const int MostBytes = 512 << 20;

    /// <summary>Any one of these makes a result folder.</summary>
    public static IReadOnlyList<string> Marks { get; } = [ResultFolder.SummaryFile, PointsFile.Name, FolderState.Name];

    public bool IsLoneFile { get; private init; }

    /// <exception cref="BadInputException">It is none of the three.</exception>
    public static FolderFiles At(string path) =>
        Directory.Exists(path) ? InFolder(path)
        : File.Exists(path) ? Guarded(path, () => InFile(path))
        : throw new BadInputException($"{path} does not exist.");

    public byte[] Read(string file) => Guarded(NameOf(file), () => Bytes(file));

    public JsonFile Json(string file) => new(NameOf(file), Read(file));

    private static FolderFiles InFolder(string folder)
    {
        string PathOf(string file) => Path.Combine(folder, file);
        return new(file => File.Exists(PathOf(file)), PathOf, file => ReadWhole(PathOf(file)));
    }

    private static FolderFiles InFile(string path)
    {
        BadInputException Foreign(string? what) =>
            new(
                $"{path} is not a result folder, a zip file of one, or its {ResultFolder.SummaryFile}."
                    + (what is null ? "" : $" It is {what}")
            );
        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
        {
            throw Foreign("a pipe. Save it as a file first.");
        }

        byte[] start = new byte[ForeignFile.TellingBytes];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        if (ForeignFile.IsZip(start))
        {
            return InZip(path);
        }

        if (ForeignFile.Describe(start) is var what && (what is not null || file.Length > MostBytes))
        {
            throw Foreign(what);
        }

        byte[] content = ReadWhole(path);
        return new JsonFile(path, content).OwnName() switch
        {
            (ResultFolder.SummaryFile or PointsFile.Name) and var own => new(own.Equals, _ => path, _ => content)
            {
                IsLoneFile = true,
            },
            { } other => throw Foreign($"a {other}."),
            null => throw Foreign(IsSpec(content) ? "a spec. 'jetrecoil run' makes its results." : null),
        };
    }

    /// <summary>The folder may lie at any depth. macOS adds shadows of all files, and Windows may part names by '\'.</summary>
    private static FolderFiles InZip(string path)
    {
        using ZipArchive listed = OpenZip(path);
        ILookup<string, string> entries = listed
            .Entries.Select(entry => entry.FullName)
            .Where(name => !name.StartsWith("__MACOSX", StringComparison.Ordinal))
            .ToLookup(name => $"/{name.Replace('\\', '/')}");
        string[] roots =
        [
            .. entries
                .SelectMany(entry =>
                    from mark in Marks
                    where entry.Key.EndsWith($"/{mark}", StringComparison.Ordinal)
                    select entry.Key[..^mark.Length]
                )
                .Distinct(),
        ];
        string root = roots switch
        {
            [var only] => only,
            [] => throw new BadInputException(
                $"{path} is a zip file, but of no result folder: it has no {ResultFolder.SummaryFile}."
            ),
            _ => throw new BadInputException($"{path} holds {roots.Length} result folders. Unpack it, and name those."),
        };
        return new(
            file => entries.Contains(root + file),
            file => path + SpecProblem.Printable(root) + file,
            file => Unzip(path, entries[root + file].First())
        );
    }

    private static ZipArchive OpenZip(string path)
    {
        try
        {
            return ZipFile.OpenRead(path);
        }
        catch (InvalidDataException)
        {
            throw new InvalidDataException("It is a zip file that is cut short or damaged. Copy or download it again.");
        }
    }

    /// <summary>ZipArchive does not check what it unpacks, and a Parquet table has no checksum of its own.</summary>
    private static byte[] Unzip(string path, string name)
    {
        using ZipArchive zip = OpenZip(path);
        ZipArchiveEntry entry = zip.GetEntry(name)!;
        using Stream packed = entry.IsEncrypted
            ? throw new InvalidDataException("The zip file has a password. Unpack it first.")
            : entry.Open();
        byte[] content = ReadWhole(packed, entry.Length);
        return Crc32.HashToUInt32(content) == entry.Crc32
            ? content
            : throw new InvalidDataException("The zip file is damaged (wrong checksum).");
    }

    private static byte[] ReadWhole(string path)
    {
        using FileStream file = File.OpenRead(path);
        return ReadWhole(file, file.CanSeek ? file.Length : 0);
    }

    private static byte[] ReadWhole(Stream stream, long length)
    {
        byte[] content = length is >= 0 and <= MostBytes
            ? new byte[length]
            : throw new InvalidDataException("It is far too large for a result file.");
        stream.ReadExactly(content);
        return content;
    }

    private static bool IsSpec(byte[] content)
    {
        try
        {
            return SpecReader.Read(content) is not null;
        }
        catch (SpecException)
        {
            return false;
        }
    }

    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new BadInputException($"Cannot read {name}: {error.Message}");
        }
    }
}
