namespace JetRecoil.Grains;

/// <summary>Replaces a file so that a crash leaves the old content or the new, and a return means the new.</summary>
internal static class DurableFile
{
    private const string Unfinished = ".tmp";

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        using FileStream file = Begin(path);
        file.Write(content);
        Commit(file, path);
    }

    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        await using FileStream file = Begin(path);
        await write(file);
        Commit(file, path);
    }

    /// <summary>Also removes what a write that was cut short has left.</summary>
    public static void Delete(string path)
    {
        File.Delete(path + Unfinished);
        File.Delete(path);
        Disk.FlushFolderOf(path);
    }

    private static FileStream Begin(string path) =>
        new(path + Unfinished, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);

    private static void Commit(FileStream file, string path)
    {
        Disk.FlushAndClose(file);
        File.Move(file.Name, path, overwrite: true);
        Disk.FlushFolderOf(path);
    }
}
