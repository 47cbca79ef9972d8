using Microsoft.Extensions.Caching.Memory;

namespace JetRecoil.Gateway;

/// <summary>What was last drawn for each address, within a bounded memory. The least recently used go first.</summary>
internal sealed class FigureCache(long capacity) : IDisposable
{
    private readonly MemoryCache entries = new(new MemoryCacheOptions { SizeLimit = capacity });

    /// <summary>Makes the content unless that of this version is held. A new version takes the old one's place.</summary>
    public async Task<byte[]> GetAsync(string address, string version, Func<Task<byte[]>> make)
    {
        if (entries.Get<Entry>(address) is { } held && held.Version == version)
        {
            return held.Content;
        }

        const int Bookkeeping = 1024;
        byte[] content = await make();
        var options = new MemoryCacheEntryOptions
        {
            Size = content.Length + Bookkeeping,
            SlidingExpiration = TimeSpan.FromHours(1),
        };
        return entries.Set(address, new Entry(version, content), options).Content;
    }

    public void Dispose() => entries.Dispose();

    private sealed record Entry(string Version, byte[] Content);
}
