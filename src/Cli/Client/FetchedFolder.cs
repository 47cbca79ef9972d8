using System.IO.Compression;
using System.Text.Json;
using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>Turns a gateway's archive into a result folder.</summary>
internal static class FetchedFolder
{
    /// <summary>A folder that cannot be made is bad input, whatever the gateway does. One that was made for nothing goes again.</summary>
    public static async Task<int> MadeForAsync(string? path, Func<Task<int>> action)
    {
        if (path is null || Directory.Exists(path))
        {
            return await action();
        }

        DirectoryInfo made = CommonOptions.AtUsersPath(path, () => Directory.CreateDirectory(path));
        try
        {
            return await action();
        }
        finally
        {
            if (Directory.Exists(path) && !made.EnumerateFileSystemInfos().Any())
            {
                made.Delete();
            }
        }
    }

    public static async Task UnpackAsync(Stream archive, OutputFolder folder)
    {
        await using ZipArchive zip = Opened(archive);
        RunSummary summary = JsonSerializer.Deserialize<RunSummary>(
            await zip.GetEntry(ResultFolder.SummaryFile)!.OpenAsync(),
            JsonFormat.Compact
        )!;
        folder.PrepareForFetch(summary);
        ZipArchiveEntry? missing = zip.GetEntry(RunArchive.MissingFile);
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry != missing))
        {
            await using Stream content = await entry.OpenAsync();
            await folder.WriteAsync(entry.FullName, content.CopyToAsync);
        }

        if (missing is not null)
        {
            using var causes = new StreamReader(await missing.OpenAsync());
            throw new IOException(
                $"The data are in {folder.Location}, but the gateway could not make "
                    + SpecProblem.Printable((await causes.ReadToEndAsync()).TrimEnd().Replace("\n", "; "), 2000)
            );
        }

        ResultTables.Print(summary, folder.Location);
    }

    /// <summary>A proxy can pass on a part of an archive, or a page of its own, as a good answer.</summary>
    private static ZipArchive Opened(Stream archive)
    {
        try
        {
            var zip = new ZipArchive(archive);
            return zip.GetEntry(ResultFolder.SummaryFile) is null ? throw new InvalidDataException() : zip;
        }
        catch (InvalidDataException)
        {
            throw new IOException($"The answer is not a whole archive. {GatewayClient.SeeTheLog}");
        }
    }
}
