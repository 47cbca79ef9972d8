using Microsoft.Win32.SafeHandles;

namespace JetRecoil.Cli;

/// <summary>
/// Where events go. A file is written under a name of its own and then renamed, so that an earlier file is never half
/// replaced, and two writers cannot mix. Standard output, pipes and devices are written as they are.
/// </summary>
internal sealed class EventFile : IDisposable
{
    private readonly string? target;
    private readonly FileStream? claim;
    private string? draft;

    private EventFile(Stream stream) => Stream = stream;

    private EventFile(string target)
    {
        this.target = target;
        claim = Claim(target);
        try
        {
            draft = $"{target}.{Guid.NewGuid().ToString("N")[..8]}.partial";
            Stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public Stream Stream { get; }

    /// <summary>It is no pipe or device.</summary>
    public bool IsOnDisk => target is not null;

    /// <param name="path">As the user gave it.</param>
    /// <param name="inputs">The contents of the files that this command reads. None of them is replaced, under any name.</param>
    public static EventFile Open(string path, IReadOnlyList<byte[]> inputs) =>
        CommonOptions.AtUsersPath(
            path,
            () =>
            {
                if (path is "-" or "/dev/stdout" or "/dev/fd/1")
                {
                    return new EventFile(StandardOutput());
                }

                if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
                {
                    throw new IOException("it is a folder.");
                }

                if (OpenUnlessRegular(path, inputs) is { } direct)
                {
                    return new EventFile(direct);
                }

                var file = new FileInfo(path);
                return new EventFile((file.LinkTarget is null ? file : file.ResolveLinkTarget(true)!).FullName);
            }
        );

    /// <summary>Closes the output. Events that stop short of those asked for replace no earlier file.</summary>
    /// <returns>What the user must know of where the events are, if anything.</returns>
    public string? Close(bool whole)
    {
        if (Stream is FileStream file)
        {
            Disk.FlushAndClose(file);
        }

        if (target is null)
        {
            return null;
        }

        // From here on the draft holds the events, and stays even if it cannot be renamed.
        (string written, draft) = (draft!, null);
        bool replaces = new FileInfo(target) is { Exists: true, Length: > 0 };
        if (replaces && !whole)
        {
            return $"{target} is left as it was. The new events are in {written}.";
        }

        try
        {
            if (File.Exists(target) && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(written, File.GetUnixFileMode(target));
            }

            File.Move(written, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The events are in {written}, which cannot be renamed: {error.Message}");
        }

        Disk.FlushFolderOf(target);
        return replaces ? $"Replaced the earlier {target}." : null;
    }

    /// <summary>A draft that was not closed may end in the middle of an event, and is deleted.</summary>
    public void Dispose()
    {
        Stream.Dispose();
        if (draft is not null)
        {
            File.Delete(draft);
        }

        claim?.Dispose();
    }

    /// <summary>
    /// The console's stream ignores a closed pipe, so the command would run on after its reader has gone. A file stream
    /// keeps its own position in a file, so the next command of a shell's loop would write over its events.
    /// </summary>
    private static Stream StandardOutput() =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();

    private static FileStream? OpenUnlessRegular(string path, IReadOnlyList<byte[]> inputs)
    {
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }

        if (!IsRegular(file))
        {
            return file;
        }

        long length = file.Length;
        file.Dispose();
        return inputs.Any(input => input.Length == length && File.ReadAllBytes(path).SequenceEqual(input))
            ? throw new IOException("it is the spec, a grid or a plug-in of this command. Choose another --out.")
            : null;
    }

    /// <summary>.NET does not tell a file's type. A device has no length, and cannot be given one.</summary>
    private static bool IsRegular(FileStream file)
    {
        try
        {
            if (file.CanSeek && file.Length == 0)
            {
                file.SetLength(0);
            }

            return file.CanSeek;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>The lock ends with the process, so a file that a crash has left holds up no one.</summary>
    private static FileStream Claim(string target)
    {
        string path = target + ".jetrecoil-lock";
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new IOException("another process is writing it.");
        }
    }
}
