namespace JetRecoil.Tests;

internal static class Written
{
    public static async Task<byte[]> BytesAsync(Func<Stream, Task> write)
    {
        var bytes = new MemoryStream();
        await write(bytes);
        return bytes.ToArray();
    }
}
