using JetRecoil.Cli;

namespace JetRecoil.Tests;

/// <summary>Result folders, without the cost of a process or of figures.</summary>
internal static class Saved
{
    /// <summary>As a fetched folder: no state.</summary>
    public static Task<OutputFolder> DataAsync(string path, RunResults results) =>
        WriteAsync(path, ResultFolder.Files(results).TakeWhile(file => !file.Path.Contains('/')));

    public static Task<OutputFolder> PartAsync(string path, RunResults results) =>
        WriteAsync(path, [(PointsFile.Name, output => PointsFile.WriteAsync(output, results))]);

    public static void State(string path, RunLedger run)
    {
        var folder = new OutputFolder(path);
        Directory.CreateDirectory(folder.StatePath);
        FolderState.Write(folder, run);
    }

    private static async Task<OutputFolder> WriteAsync(string path, IEnumerable<(string, Func<Stream, Task>)> files)
    {
        var folder = new OutputFolder(path);
        foreach ((string name, Func<Stream, Task> write) in files)
        {
            await folder.WriteAsync(name, write);
        }

        return folder;
    }
}
