namespace JetRecoil.Runs;

/// <summary>Reads a user's file or pipe whole, and refuses an endless one at once.</summary>
internal static class LimitedFile
{
    /// <exception cref="IOException">It is a folder, or has over <paramref name="most"/> bytes.</exception>
    public static byte[] Read(string path, int most)
    {
        using FileStream file = Directory.Exists(path) ? throw new IOException("it is a folder.") : File.OpenRead(path);
        byte[] bytes = new byte[file.CanSeek && file.Length > 0 ? Math.Min(file.Length, most) + 1 : most + 1];
        int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= most ? bytes[..length] : throw new IOException($"it is over {most >> 20} MB.");
    }
}
