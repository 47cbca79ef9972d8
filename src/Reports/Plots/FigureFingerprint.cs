using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>A hash that changes whenever a figure may: with its data, or with the build that judges and draws them.</summary>
internal static class FigureFingerprint
{
    private static readonly string Build = string.Concat(
        ((Type[])[typeof(Figure), typeof(RunResults), typeof(Histogram), typeof(BornProcess)]).Select(type =>
            type.Module.ModuleVersionId
        )
    );

    /// <summary>From the results themselves. Their CPU time is on no figure, and plays no part.</summary>
    public static string Of(RunResults results) =>
        Hash(Figures.Source(Provenance.Of(results)), results.Points.Select(point => point.Encode()));

    public static string Of(RunComparison both) => Of(JsonSerializer.Serialize(both, JsonFormat.Compact));

    /// <summary>From text that changes whenever the results do.</summary>
    public static string Of(string state) => Hash(state, []);

    private static string Hash(string text, IEnumerable<byte[]> data)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] part in data.Prepend(Encoding.UTF8.GetBytes(Build + text)))
        {
            hash.AppendData(part);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
