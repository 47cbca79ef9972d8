using System.Reflection;
using System.Text.Json;
using CsvHelper;
using Parquet;
using Parquet.Serialization;

namespace JetRecoil.Reports;

internal enum HistogramFormat
{
    Json,
    Parquet,
    Csv,
    Yoda,
}

/// <summary>The histograms as JSON.</summary>
internal sealed record HistogramTable(int FormatVersion, bool Partial, IReadOnlyList<BinRow> Bins);

/// <summary>Writes a run's histograms. The bytes depend on the spec, the events and the release alone.</summary>
internal static class HistogramFiles
{
    public static async Task<byte[]> WriteAsync(RunResults results, HistogramFormat format, HistogramFilter filter)
    {
        Histogram[] histograms = [.. results.Histograms.Where(histogram => filter.Selects(histogram, results.Spec))];
        return format switch
        {
            HistogramFormat.Parquet => await ParquetAsync(results, histograms).ConfigureAwait(false),
            HistogramFormat.Csv => Csv(histograms, results.Spec),
            HistogramFormat.Yoda => YodaWriter.Write(histograms, !results.Complete),
            _ => JsonSerializer.SerializeToUtf8Bytes(
                new HistogramTable(
                    RunSummary.CurrentFormat,
                    !results.Complete,
                    [.. BinRow.Of(histograms, results.Spec)]
                ),
                JsonFormat.Compact
            ),
        };
    }

    private static byte[] Csv(Histogram[] histograms, RunSpec spec)
    {
        PropertyInfo[] columns = [.. typeof(BinRow).GetProperties().OrderBy(column => column.MetadataToken)];
        IEnumerable<IEnumerable<string>> rows = BinRow
            .Of(histograms, spec)
            .Select(row => columns.Select(column => Invariant($"{column.GetValue(row)}")));
        using var bytes = new MemoryStream();
        using (var csv = CsvWriter.Create(bytes, new CsvWriterOptions { NewLine = "\n" }))
        {
            foreach (IEnumerable<string> cells in rows.Prepend(columns.Select(BinRow.ColumnName)))
            {
                cells.ToList().ForEach(csv.WriteField);
                csv.EndRecord();
            }
        }

        return bytes.ToArray();
    }

    private static async Task<byte[]> ParquetAsync(RunResults results, Histogram[] histograms)
    {
        Dictionary<string, string> metadata = new()
        {
            ["formatVersion"] = Invariant($"{RunSummary.CurrentFormat}"),
            ["version"] = JsonFormat.ProductVersion,
            ["spec"] = results.Spec.ToJson(),
            ["partial"] = results.Complete ? "false" : "true",
            ["note"] =
                "Sigma = exp(ln_scale) * sum(sum_w) / events. Bins with is_probability = false are no part of a distribution.",
        };
        using var bytes = new MemoryStream();

        // The table is small, and Snappy's output would depend on the processor's instructions.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None };
        await ParquetSerializer
            .SerializeAsync(BinRow.Of(histograms, results.Spec).ToList(), bytes, options, metadata)
            .ConfigureAwait(false);
        return bytes.ToArray();
    }
}
