namespace JetRecoil.Reports;

internal enum HistogramFormat
{
    Json,
    Parquet,
    Csv,
    Yoda,
    Uhi,
}

/// <summary>What each format is called, in a folder and over HTTP.</summary>
internal static class HistogramFormats
{
    public static string FileName(this HistogramFormat format) =>
        format == HistogramFormat.Uhi ? "histograms.uhi.json" : $"histograms.{format.ToName()}";

    public static string MediaType(this HistogramFormat format) =>
        format switch
        {
            HistogramFormat.Parquet => "application/vnd.apache.parquet",
            HistogramFormat.Csv => "text/csv",
            HistogramFormat.Yoda => "text/plain",
            _ => "application/json",
        };

    public static string Description(this HistogramFormat format) =>
        format switch
        {
            HistogramFormat.Yoda => "Histograms for YODA and Rivet",
            HistogramFormat.Uhi => "Histograms for hist and boost-histogram",
            _ => "Histograms, one row per bin",
        };
}
