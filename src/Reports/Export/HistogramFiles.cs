using System.Reflection;
using System.Text;
using System.Text.Json;
using CsvHelper;
using Parquet;
using Parquet.Serialization;

namespace JetRecoil.Reports;

/// <summary>The histograms as JSON.</summary>
internal sealed record HistogramTable(int FormatVersion, bool Partial, IEnumerable<BinRow> Bins);

/// <summary>
/// Writes a run's histograms one after another, and never holds the whole table. The bytes depend on the spec, the events
/// and the release alone.
/// </summary>
internal static class HistogramFiles
{
    /// <summary>Parquet is written by columns, so this many rows are held at a time. The paper's scan fits in one group.</summary>
    private const int RowsPerGroup = 10_000;

    /// <summary>Leaves the stream open.</summary>
    public static async Task WriteAsync(
        Stream output,
        RunResults results,
        HistogramFormat format,
        HistogramFilter filter
    )
    {
        IEnumerable<Histogram> histograms = results.Histograms.Where(one => filter.Selects(one, results.Spec));
        IEnumerable<BinRow> rows = BinRow.Of(histograms, results.Spec);
        await (
            format switch
            {
                HistogramFormat.Parquet => ParquetAsync(output, results, rows),
                HistogramFormat.Csv => PiecesAsync(output, Csv(rows)),
                HistogramFormat.Yoda => PiecesAsync(
                    output,
                    histograms.Select(one => Encoding.UTF8.GetBytes(YodaWriter.Blocks(one, !results.Complete)))
                ),
                _ => JsonSerializer.SerializeAsync(
                    output,
                    new HistogramTable(RunSummary.CurrentFormat, !results.Complete, rows),
                    JsonFormat.Compact
                ),
            }
        ).ConfigureAwait(false);
    }

    private static async Task PiecesAsync(Stream output, IEnumerable<byte[]> pieces)
    {
        foreach (byte[] piece in pieces)
        {
            await output.WriteAsync(piece).ConfigureAwait(false);
        }
    }

    private static IEnumerable<byte[]> Csv(IEnumerable<BinRow> rows)
    {
        const int RowsPerPiece = 200;
        PropertyInfo[] columns = [.. typeof(BinRow).GetProperties().OrderBy(column => column.MetadataToken)];
        IEnumerable<IEnumerable<string>> records = rows.Select(row =>
            columns.Select(column => Invariant($"{column.GetValue(row)}"))
        );
        using var bytes = new MemoryStream();
        using var csv = CsvWriter.Create(bytes, new CsvWriterOptions { NewLine = "\n" });
        foreach (IEnumerable<string>[] piece in records.Prepend(columns.Select(BinRow.ColumnName)).Chunk(RowsPerPiece))
        {
            foreach (IEnumerable<string> cells in piece)
            {
                cells.ToList().ForEach(csv.WriteField);
                csv.EndRecord();
            }

            csv.Flush();
            yield return bytes.ToArray();
            bytes.SetLength(0);
        }
    }

    private static async Task ParquetAsync(Stream output, RunResults results, IEnumerable<BinRow> rows)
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

        // Snappy's output would depend on the processor's instructions.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None, RowGroupSize = RowsPerGroup };
        await ParquetSerializer.SerializeAsync(rows, output, options, metadata).ConfigureAwait(false);
    }
}
