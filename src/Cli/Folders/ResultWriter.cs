using System.Text.Json;

namespace JetRecoil.Cli;

/// <summary>Writes results into a folder on disk, and draws only the figures that it lacks or that have changed.</summary>
internal static class ResultWriter
{
    /// <summary>At a time. Each holds a page of pixels, and a batch job may have been given only a few of its node's cores.</summary>
    private const int MostDrawings = 4;

    public static Task WriteAsync(OutputFolder folder, RunResults results, RunSummary summary) =>
        WriteAsync(folder, ResultFolder.Files(results, summary), FigureFingerprint.Of(results));

    public static Task WriteAsync(OutputFolder folder, RunComparison both) =>
        WriteAsync(folder, ResultFolder.Files(both), FigureFingerprint.Of(both));

    private static async Task WriteAsync(
        OutputFolder folder,
        IEnumerable<(string Path, Func<Stream, Task> Write)> files,
        string fingerprint
    )
    {
        var before = DrawnFigures.In(folder);
        var now = new DrawnFigures(DrawnFigures.CurrentFormat, fingerprint, new(StringComparer.Ordinal));
        Queue<(string Path, Func<Stream, Task> Write)> due = [];
        foreach ((string path, Func<Stream, Task> write) in files)
        {
            if (!path.StartsWith(FigureFiles.Folder, StringComparison.Ordinal))
            {
                await folder.WriteAsync(path, write);
            }
            else if (before.Source == now.Source && before.IsIntact(folder, path))
            {
                now.Files[path] = before.Files[path];
            }
            else
            {
                due.Enqueue((path, write));
            }
        }

        string[] drawn = [.. due.Select(file => file.Path)];
        await DrawAsync(folder, due);
        foreach (string path in drawn)
        {
            now.Files[path] = DrawnFigures.HashOf(folder, path) ?? "";
        }

        RemoveObsolete(folder, before, now);
        if (drawn is not [])
        {
            await folder.WriteAsync(
                DrawnFigures.RecordFile,
                output => JsonSerializer.SerializeAsync(output, now, JsonFormat.Indented)
            );
        }
    }

    /// <summary>A file leaves the queue as it is written, so that a figure's drawing is freed after its last format.</summary>
    private static Task DrawAsync(OutputFolder folder, Queue<(string Path, Func<Stream, Task> Write)> due) =>
        Parallel.ForEachAsync(
            Enumerable.Range(0, due.Count).Select(_ => due.Dequeue()),
            new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, MostDrawings) },
            async (file, _) => await folder.WriteAsync(file.Path, file.Write)
        );

    /// <summary>Figures that these results no longer have. One that the user has changed is the user's, and stays.</summary>
    private static void RemoveObsolete(OutputFolder folder, DrawnFigures before, DrawnFigures now)
    {
        var plots = new DirectoryInfo(Path.Combine(folder.Location, FigureFiles.Folder));
        foreach (FileInfo file in plots.Exists ? plots.GetFiles() : [])
        {
            string path = FigureFiles.Folder + file.Name;
            if (!now.Files.ContainsKey(path) && before.IsIntact(folder, path))
            {
                file.Delete();
            }
        }
    }
}
