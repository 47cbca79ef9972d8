using System.Text.Json;

namespace JetRecoil.Cli;

/// <summary>Writes results into a folder on disk, and draws only the figures that it lacks or that have changed.</summary>
internal static class ResultWriter
{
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
        bool drawn = false;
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
                await folder.WriteAsync(path, write);
                now.Files[path] = DrawnFigures.HashOf(folder, path) ?? "";
                drawn = true;
            }
        }

        RemoveObsolete(folder, before, now);
        if (drawn)
        {
            await folder.WriteAsync(
                DrawnFigures.RecordFile,
                output => JsonSerializer.SerializeAsync(output, now, JsonFormat.Indented)
            );
        }
    }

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
