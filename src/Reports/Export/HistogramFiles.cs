using System.Reflection;
using System.Text;
using System.Text.Json;
using Parquet;
using Parquet.Serialization;

namespace JetRecoil.Reports;

/// <summary>The histograms as JSON.</summary>
internal sealed record HistogramTable(
    int FormatVersion,
    bool Partial,
    string Version,
    string? Physics,
    JsonElement Spec,
    long[]? Seeds,
    IEnumerable<BinRow> Bins
);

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
        var run = Provenance.Of(results);
        await (
            format switch
            {
                HistogramFormat.Parquet => ParquetAsync(output, rows, run),
                HistogramFormat.Csv => PiecesAsync(output, Csv(rows, run)),
                HistogramFormat.Yoda => PiecesAsync(
                    output,
                    YodaWriter.Blocks(histograms, run).Select(Encoding.UTF8.GetBytes)
                ),
                HistogramFormat.Uhi => UhiWriter.WriteAsync(output, histograms, run),
                _ => JsonSerializer.SerializeAsync(output, Table(rows, run), JsonFormat.Compact),
            }
        ).ConfigureAwait(false);
    }

    private static HistogramTable Table(IEnumerable<BinRow> rows, Provenance run) =>
        new(RunSummary.CurrentFormat, run.Partial, run.Version, run.Physics, run.Spec.ToElement(), run.Seeds, rows);

    private static async Task PiecesAsync(Stream output, IEnumerable<byte[]> pieces)
    {
        foreach (byte[] piece in pieces)
        {
            await output.WriteAsync(piece).ConfigureAwait(false);
        }
    }

    private static IEnumerable<byte[]> Csv(IEnumerable<BinRow> rows, Provenance run)
    {
        PropertyInfo[] columns = [.. typeof(BinRow).GetProperties().OrderBy(column => column.MetadataToken)];
        return CsvFile.Pieces(
            columns.Select(BinRow.ColumnName),
            rows.Select(row => columns.Select(column => column.GetValue(row))),
            [run]
        );
    }

    private static async Task ParquetAsync(Stream output, IEnumerable<BinRow> rows, Provenance run)
    {
        Dictionary<string, string> metadata = new(
            from field in run.Fields()
            where field.Value is not null
            select KeyValuePair.Create(field.Key, Invariant($"{field.Value}"))
        )
        {
            ["partial"] = run.Partial ? "true" : "false",
            ["formatVersion"] = Invariant($"{RunSummary.CurrentFormat}"),
            ["spec"] = run.Spec.ToJson(),
            ["note"] =
                "Sigma = exp(ln_scale) * sum(sum_w) / events. Bins with is_probability = false are no part of a distribution.",
        };

        // Snappy's output would depend on the processor's instructions.
        var options = new ParquetOptions { CompressionMethod = CompressionMethod.None, RowGroupSize = RowsPerGroup };
        await ParquetSerializer.SerializeAsync(rows, output, options, metadata).ConfigureAwait(false);
    }
}
