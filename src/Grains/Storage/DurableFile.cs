using System.Runtime.InteropServices;
using System.Text;

namespace JetRecoil.Grains;

/// <summary>Replaces a file so that a crash leaves the old content or the new, and a return means the new.</summary>
internal static class DurableFile
{
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        string temporary = path + ".tmp";
        using (var file = new FileStream(temporary, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0))
        {
            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(temporary, path, overwrite: true);
        FlushFolder(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    /// <summary>A rename survives a power cut only once its folder is flushed, and .NET cannot open a folder.</summary>
    private static void FlushFolder(string folder)
    {
        if (
            !OperatingSystem.IsWindows()
            && Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is >= 0 and int descriptor
        )
        {
            using var handle = new Microsoft.Win32.SafeHandles.SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
