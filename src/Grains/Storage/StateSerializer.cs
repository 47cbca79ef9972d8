using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>
/// The stored form of grain state, on disk and in Redis: the line "jetrecoil-state VERSION SHA256", then JSON.
/// The checksum turns damage into an error, where it could otherwise pass for a histogram.
/// </summary>
internal sealed class StateSerializer : IGrainStorageSerializer
{
    public const int FormatVersion = 1;

    /// <summary>Starts every complaint, since the Redis provider passes on only an exception's text.</summary>
    public const string Unreadable = "cannot be read: ";

    private const string Magic = "jetrecoil-state";

    public BinaryData Serialize<T>(T? input)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(input, JsonFormat.Compact);
        return new BinaryData(
            (byte[])[.. Encoding.ASCII.GetBytes($"{Magic} {FormatVersion} {Checksum(json)}\n"), .. json]
        );
    }

    public T Deserialize<T>(BinaryData input)
    {
        // To git and to editors this is text, so it may have gained a byte-order mark, and other or further line ends.
        ReadOnlyMemory<byte> whole = input.ToMemory().TrimStart(Encoding.UTF8.Preamble).TrimEnd("\r\n"u8);
        ReadOnlySpan<byte> bytes = whole.Span;
        int lineEnd = bytes.IndexOf((byte)'\n');
        if (
            lineEnd < 0
            || Encoding.ASCII.GetString(bytes[..lineEnd]).TrimEnd('\r').Split(' ')
                is not [Magic, var versionText, var checksum]
            || !int.TryParse(versionText, out int version)
        )
        {
            throw new InvalidDataException($"{Unreadable}it is damaged (no header).");
        }

        if (version > FormatVersion)
        {
            throw new InvalidDataException(
                $"{Unreadable}it has format version {version}, from a later release; this one reads up to {FormatVersion}."
            );
        }

        ReadOnlyMemory<byte> json = whole[(lineEnd + 1)..];
        return Checksum(json.Span) == checksum
            ? Understood(() => JsonSerializer.Deserialize<T>(json.Span, JsonFormat.Strict) ?? throw new JsonException())
            : throw new InvalidDataException($"{Unreadable}it is damaged (wrong checksum).");
    }

    /// <summary>Runs a step that makes sense of stored state. It has no other input, so whatever fails is damage.</summary>
    public static T Understood<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidDataException($"{Unreadable}it is damaged ({error.Message.TrimEnd('.')}).", error);
        }
    }

    private static string Checksum(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json));
}
