namespace JetRecoil.Cli;

/// <summary>Writes results into a folder on disk.</summary>
internal static class ResultWriter
{
    public static async Task WriteAsync(OutputFolder folder, RunResults results)
    {
        foreach ((string path, Func<Stream, Task> write) in ResultFolder.Files(results))
        {
            await folder.WriteAsync(path, write);
        }
    }
}
