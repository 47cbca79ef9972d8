using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>The files of a result folder, for the disk or for an archive.</summary>
internal static class ResultFolder
{
    public const string SummaryFile = "summary.json";

    /// <summary>The data come first, so that a fault in drawing cannot cost them.</summary>
    public static async IAsyncEnumerable<(string Path, byte[] Content)> FilesAsync(RunResults results)
    {
        foreach (
            HistogramFormat format in Enum.GetValues<HistogramFormat>().Where(format => format != HistogramFormat.Json)
        )
        {
            yield return (
                $"histograms.{format.ToName()}",
                await HistogramFiles.WriteAsync(results, format, new HistogramFilter()).ConfigureAwait(false)
            );
        }

        if (results.Spec.Kind == RunKind.FixedOrder)
        {
            yield return (
                "fixed-order.json",
                JsonSerializer.SerializeToUtf8Bytes(FixedOrderData.Of(results), JsonFormat.Compact)
            );
        }

        var summary = results.Summarise();
        yield return (SummaryFile, summary.ToUtf8());
        foreach ((string name, Func<Figure> draw) in Figures.Of(results, summary))
        {
            using Figure figure = draw();
            yield return ($"plots/{name}.svg", figure.ToSvg());
            yield return ($"plots/{name}.png", figure.ToPng());
        }
    }
}
