namespace JetRecoil.Reports;

/// <summary>The figures of a result folder.</summary>
internal static class FigureFiles
{
    public const string Folder = "plots/";

    /// <summary>A file is drawn only when it is written.</summary>
    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Of(RunResults results, RunSummary summary) =>
        Of(Figures.Of(results, summary));

    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Of(
        IEnumerable<(string Name, Func<Figure> Draw)> figures
    ) =>
        from figure in figures
        from format in FigureFormats.All
        select (
            Folder + figure.Name + format.Extension,
            new Func<Stream, Task>(output => output.WriteAsync(format.Render(figure.Draw)).AsTask())
        );
}
