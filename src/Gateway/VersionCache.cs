using Microsoft.Extensions.Caching.Memory;

namespace JetRecoil.Gateway;

/// <summary>What was last made for each address, within so many bytes. The least recently used go first.</summary>
internal sealed class VersionCache(long capacity) : IDisposable
{
    /// <summary>A small entry takes several times what its content suggests, so the number is bounded too.</summary>
    private const int MostEntries = 512;

    /// <summary>What does not fit is not kept, but frees this share, so that a large entry finds room the next time.</summary>
    private const double FreedShare = 0.5;

    private readonly MemoryCache entries = new(
        new MemoryCacheOptions { SizeLimit = capacity, CompactionPercentage = FreedShare }
    );

    /// <summary>Of whichever version.</summary>
    public T? Held<T>(string address)
        where T : class => entries.Get<Entry<T>>(address)?.Content;

    /// <summary>Makes the content unless that of this version is held. A new version takes the old one's place.</summary>
    public T Get<T>(string address, string version, Func<T> make, Func<T, long> bytesOf)
    {
        if (entries.Get<Entry<T>>(address) is { } held && held.Version == version)
        {
            return held.Content;
        }

        T content = make();
        var options = new MemoryCacheEntryOptions
        {
            Size = Math.Max(bytesOf(content), capacity / MostEntries),
            SlidingExpiration = TimeSpan.FromHours(1),
        };
        return entries.Set(address, new Entry<T>(version, content), options).Content;
    }

    public void Dispose() => entries.Dispose();

    private sealed record Entry<T>(string Version, T Content);
}
