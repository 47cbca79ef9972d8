namespace JetRecoil.Reports;

/// <summary>The figures of a result folder.</summary>
internal static class FigureFiles
{
    public static IEnumerable<(string Path, Func<Stream, Task> Write)> Of(RunResults results, RunSummary summary)
    {
        foreach ((string name, Func<Figure> draw) in Figures.Of(results, summary))
        {
            using Figure figure = draw();
            yield return ($"plots/{name}.svg", output => output.WriteAsync(figure.ToSvg()).AsTask());
            yield return ($"plots/{name}.png", output => output.WriteAsync(figure.ToPng()).AsTask());
        }
    }
}
