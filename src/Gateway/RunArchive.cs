using System.IO.Compression;
using System.Text;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>A result folder as a zip file. A table or figure that fails is left out and named, so that it cannot cost the data.</summary>
internal static partial class RunArchive
{
    /// <summary>The last entry, if any file is left out: a line for each, with the cause.</summary>
    public const string MissingFile = "MISSING.txt";

    public static async Task WriteAsync(
        Stream output,
        IEnumerable<(string Path, Func<Stream, Task> Write)> files,
        ILogger log
    )
    {
        // Disposing writes the directory, which must not follow a failure: the archive would pass for whole.
        ZipArchive zip = await ZipArchive.CreateAsync(output, ZipArchiveMode.Create, leaveOpen: true, null);
        using IEnumerator<(string Path, Func<Stream, Task> Write)> file = files.GetEnumerator();

        // The data end with the summary, and are too large to hold.
        for (bool isData = true; isData && file.MoveNext(); isData = file.Current.Path != ResultFolder.SummaryFile)
        {
            await AddAsync(zip, file.Current.Path, file.Current.Write);
        }

        var missing = new StringBuilder();
        while (await NextAsync(file, missing, log) is var (path, content))
        {
            await AddAsync(zip, path, entry => entry.WriteAsync(content).AsTask());
        }

        if (missing.Length > 0)
        {
            await AddAsync(zip, MissingFile, entry => entry.WriteAsync(Encoding.UTF8.GetBytes($"{missing}")).AsTask());
        }

        await zip.DisposeAsync();
    }

    /// <summary>The next file that can be made.</summary>
    private static async Task<(string, byte[])?> NextAsync(
        IEnumerator<(string Path, Func<Stream, Task> Write)> file,
        StringBuilder missing,
        ILogger log
    )
    {
        for (string? path = null; ; path = null)
        {
            try
            {
                if (!file.MoveNext())
                {
                    return null;
                }

                path = file.Current.Path;
                using var content = new MemoryStream();
                await file.Current.Write(content);
                return (path, content.ToArray());
            }
            catch (Exception error)
            {
                string what = path ?? "further tables and figures";
                LogLeftOut(log, what, error);
                missing.Append($"{what}: {error.GetBaseException().Brief()}\n");
                if (path is null)
                {
                    return null;
                }
            }
        }
    }

    private static async Task AddAsync(ZipArchive zip, string path, Func<Stream, Task> write)
    {
        await using Stream entry = await zip.CreateEntry(path, CompressionLevel.Fastest).OpenAsync();
        await write(entry);
    }

    [LoggerMessage(LogLevel.Error, "An archive is sent without {File}")]
    private static partial void LogLeftOut(ILogger log, string file, Exception error);
}
