using System.IO.Compression;
using System.Text;

namespace JetRecoil.Reports;

internal enum Compression
{
    None,
    Gzip,
    Zstd,
}

/// <summary>
/// Turns pieces of text into bytes. Each becomes a gzip member or a zstd frame of its own, so threads compress side by side,
/// and the pieces in a row are one file. It belongs to one thread.
/// </summary>
internal sealed class EventPacker(Compression compression) : IDisposable
{
    private const int ZstdLevel = 1;

    private readonly MemoryStream plain = new();
    private readonly MemoryStream packed = new();
    private readonly ZstdSharp.Compressor zstd = new(ZstdLevel);

    /// <returns>Valid until the next call.</returns>
    public ReadOnlySpan<byte> Pack(StringBuilder text)
    {
        // All of an event file is ASCII.
        plain.SetLength(text.Length);
        Span<byte> bytes = plain.GetBuffer().AsSpan(0, text.Length);
        int done = 0;
        foreach (ReadOnlyMemory<char> chunk in text.GetChunks())
        {
            done += Encoding.ASCII.GetBytes(chunk.Span, bytes[done..]);
        }

        return compression == Compression.None || bytes.IsEmpty ? bytes
            : compression == Compression.Gzip ? Gzip(bytes)
            : Zstd(bytes);
    }

    public void Dispose()
    {
        zstd.Dispose();
        plain.Dispose();
        packed.Dispose();
    }

    private Span<byte> Gzip(Span<byte> bytes)
    {
        packed.SetLength(0);
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(bytes);
        }

        return packed.GetBuffer().AsSpan(0, (int)packed.Length);
    }

    private Span<byte> Zstd(Span<byte> bytes)
    {
        zstd.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        packed.SetLength(ZstdSharp.Compressor.GetCompressBound(bytes.Length));
        return packed.GetBuffer().AsSpan(0, zstd.Wrap(bytes, packed.GetBuffer().AsSpan()));
    }
}
