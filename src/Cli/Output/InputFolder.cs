using Parquet.Serialization;

namespace JetRecoil.Cli;

/// <summary>A result folder that a user named, which any release may have written.</summary>
internal sealed class InputFolder(string path)
{
    /// <summary>What a reader refuses is the user's input.</summary>
    public static T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(error.Message);
        }
    }

    /// <summary>The summary may also be named itself, as one saved from the gateway would be.</summary>
    public RunSummary Summary()
    {
        string file = File.Exists(path) ? path : Path.Combine(path, ResultFolder.SummaryFile);
        return File.Exists(file) ? Read(file, SummaryReader.Read) : throw Lacks(ResultFolder.SummaryFile);
    }

    /// <summary>A folder from before points.json has its exact sums in its state, if <c>run</c> wrote it.</summary>
    public RunResults Results()
    {
        string points = Path.Combine(path, PointsFile.Name);
        string state = FolderState.FileOf(new OutputFolder(path));
        return File.Exists(points) ? Read(points, PointsFile.Read)
            : File.Exists(state) ? Read(state, FolderState.Read).Snapshot().ToResults(Catalogue.BuiltIn)
            : throw Lacks(PointsFile.Name, "If it was fetched from an earlier release, fetch it again.");
    }

    public async Task<Comparand> ComparandAsync()
    {
        RunSummary summary = Summary();
        string file = Path.Combine(path, HistogramFormat.Parquet.FileName());
        if (Provenance.Of(summary).Spec.Kind == RunKind.FixedOrder || File.Exists(path))
        {
            return new Comparand(summary, []);
        }

        await using FileStream table = File.Exists(file)
            ? Read(file, File.OpenRead)
            : throw Lacks(Path.GetFileName(file));
        return new Comparand(summary, await BinsAsync(table, file));
    }

    public static async Task<BinRow[]> BinsAsync(Stream parquet, string name)
    {
        try
        {
            BinRow[] rows = [.. (await ParquetSerializer.DeserializeAsync<BinRow>(parquet)).Data];
            return rows.All(IsPossible) ? rows : throw new InvalidDataException("A row is impossible.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BadInputException(
                $"{name} is no table of JetRecoil's, or is damaged. {SpecProblem.Printable(error.Message, 300)}"
            );
        }
    }

    private static bool IsPossible(BinRow row) =>
        row is { Shower.Length: > 0, Observable.Length: > 0, Events: > 0, SumW: >= 0, SumW2: >= 0 }
        && row.BinLow < row.BinHigh
        && double.IsFinite(row.SumW + row.SumW2 + row.LnScale + row.AlphaS);

    private static T Read<T>(string file, Func<string, T> read) =>
        Checked(() => CommonOptions.FromUsersFile("Results", file, read));

    private BadInputException Lacks(string file, string advice = "Name the --out folder of a run.") =>
        new(Directory.Exists(path) ? $"The folder {path} has no {file}. {advice}" : $"{path} is not a folder.");
}
