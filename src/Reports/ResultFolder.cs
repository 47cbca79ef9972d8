using System.Text;
using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>The files of a result folder, for the disk or for an archive.</summary>
internal static class ResultFolder
{
    public const string SummaryFile = SummaryReader.FileName;

    /// <summary>A fixed-order run has no histograms.</summary>
    public static IEnumerable<HistogramFormat> HistogramFormats(RunSpec spec) =>
        spec.Kind == RunKind.FixedOrder ? [] : Enum.GetValues<HistogramFormat>().Except([HistogramFormat.Json]);

    public static bool HasProbes(RunSpec spec) => spec.Kind is RunKind.FixedOrder or RunKind.Report;

    /// <summary>The spec that repeats a shower's smallest failing event.</summary>
    public static string RepeatFile(string shower) => $"separated-{shower}.yaml";

    /// <summary>Each file's path, and what writes it. The data come first, so that a fault in drawing cannot cost them.</summary>
    /// <param name="results">Of the run.</param>
    /// <param name="summary">Theirs, if the caller has it already.</param>
    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Files(
        RunResults results,
        RunSummary? summary = null
    )
    {
        foreach (HistogramFormat format in HistogramFormats(results.Spec))
        {
            yield return (
                format.FileName(),
                output => HistogramFiles.WriteAsync(output, results, format, new HistogramFilter())
            );
        }

        if (results.Spec.Kind != RunKind.FixedOrder)
        {
            yield return (RivetPlotFile.Name, output => RivetPlotFile.WriteAsync(output, results));
            yield return (PointsFile.Name, output => PointsFile.WriteAsync(output, results));
        }

        RunResults whole = results.Decoded();
        if (HasProbes(whole.Spec))
        {
            yield return (
                FixedOrderFile.FileName,
                Bytes(JsonSerializer.SerializeToUtf8Bytes(FixedOrderFile.Of(whole), JsonFormat.Compact))
            );
        }

        summary ??= whole.Summarise();
        yield return (SummaryFile, Bytes(summary.ToUtf8()));
        foreach (FixedOrderSummary test in summary.FixedOrder.Where(test => test.Separated?.Smallest is not null))
        {
            yield return (RepeatFile(test.Shower), Bytes(Encoding.UTF8.GetBytes(test.Separated!.Smallest!.Spec)));
        }

        foreach ((string Path, Func<Stream, Task> Write) file in TableFiles.Of(SummaryTables.Of(summary)))
        {
            yield return file;
        }

        foreach ((string Path, Func<Stream, Task> Write) file in FigureFiles.Of(whole, summary))
        {
            yield return file;
        }
    }

    /// <summary>Those of a comparison's folder.</summary>
    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Files(RunComparison both) =>
        [
            (RunComparison.FileName, output => JsonSerializer.SerializeAsync(output, both, JsonFormat.Compact)),
            .. TableFiles.Of(ComparisonTables.Of(both)),
            .. FigureFiles.Of(ComparisonFigures.Of(both)),
        ];

    private static Func<Stream, Task> Bytes(byte[] content) => output => output.WriteAsync(content).AsTask();
}
