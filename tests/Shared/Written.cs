namespace JetRecoil.Tests;

internal static class Written
{
    public static async Task<byte[]> BytesAsync(Func<Stream, Task> write)
    {
        var bytes = new MemoryStream();
        await write(bytes);
        return bytes.ToArray();
    }

    public static RunSummary Summary(string path) => SummaryReader.Read(new(path, File.ReadAllBytes(path)));

    public static RunResults Points(string path) => PointsFile.Read(new(path, File.ReadAllBytes(path)));
}
