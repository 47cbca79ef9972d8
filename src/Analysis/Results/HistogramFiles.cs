using System.Text.Json;
using Parquet.Serialization;

namespace JetRecoil.Analysis;

internal enum HistogramFormat
{
    Json,
    Parquet,
}

/// <summary>The histograms as JSON.</summary>
internal sealed record HistogramTable(int FormatVersion, bool Partial, IReadOnlyList<BinRow> Bins);

/// <summary>Writes a run's histograms. The bytes depend on the spec, the events and the release alone.</summary>
internal static class HistogramFiles
{
    public static async Task<byte[]> WriteAsync(RunResults results, HistogramFormat format, HistogramFilter filter)
    {
        Histogram[] histograms = [.. results.Histograms.Where(filter.Selects)];
        return format switch
        {
            HistogramFormat.Parquet => await ParquetAsync(results, histograms).ConfigureAwait(false),
            _ => JsonSerializer.SerializeToUtf8Bytes(new HistogramTable(RunSummary.CurrentFormat, !results.Complete, [.. BinRow.Of(histograms)]), JsonFormat.Compact),
        };
    }

    private static async Task<byte[]> ParquetAsync(RunResults results, Histogram[] histograms)
    {
        Dictionary<string, string> metadata = new()
        {
            ["formatVersion"] = Invariant($"{RunSummary.CurrentFormat}"),
            ["version"] = JsonFormat.ProductVersion,
            ["spec"] = results.Spec.ToJson(),
            ["partial"] = results.Complete ? "false" : "true",
            ["note"] = "Sigma = exp(ln_scale) * sum(sum_w) / events. Bins with is_probability = false are no part of a distribution.",
        };
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync(BinRow.Of(histograms).ToList(), bytes, customMetadata: metadata).ConfigureAwait(false);
        return bytes.ToArray();
    }
}
