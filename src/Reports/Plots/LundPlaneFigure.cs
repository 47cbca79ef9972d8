using ScottPlot;
using Range = ScottPlot.Range;

namespace JetRecoil.Reports;

/// <summary>The primary Lund-plane density of each shower at the run's first α_s, and its ratio to the first shower's.</summary>
internal static class LundPlaneFigure
{
    /// <summary>A ratio of cells with fewer entries is noise.</summary>
    private const int FewestForRatio = 100;

    public static Figure Draw(RunResults results)
    {
        Histogram[] strips = [.. results.Histograms.Where(histogram => histogram.Layout.EtaStrip is not null)];
        double alphaS = strips[0].Layout.AlphaS;
        (string Shower, Cell[] Cells)[] planes =
        [
            .. strips
                .Where(strip => strip.Layout.AlphaS == alphaS)
                .GroupBy(strip => strip.Layout.Shower)
                .Select(plane => (plane.Key, plane.SelectMany(Cells).ToArray())),
        ];
        var density = new ColourScale(
            new ScottPlot.Colormaps.Viridis(),
            0,
            planes.SelectMany(plane => plane.Cells).Select(cell => cell.Value).Append(1e-9).Max()
        );
        List<(string Title, IEnumerable<Cell> Cells, ColourScale Scale)> panels =
        [
            .. planes.Select(plane =>
                ($"{plane.Shower}: emissions per jet and area", plane.Cells.Where(cell => cell.Entries > 0), density)
            ),
        ];
        panels.AddRange(
            planes
                .Skip(1)
                .Select(plane =>
                    (
                        $"{plane.Shower} / {planes[0].Shower}",
                        plane
                            .Cells.Zip(planes[0].Cells)
                            .Where(pair => Math.Min(pair.First.Entries, pair.Second.Entries) >= FewestForRatio)
                            .Select(pair => pair.First with { Value = pair.First.Value / pair.Second.Value }),
                        new ColourScale(new ScottPlot.Colormaps.Balance(), 0.8, 1.2)
                    )
                )
        );

        var figure = new Figure(Math.Max(520 * panels.Count, 860), 500);
        figure
            .Panel(bottom: 0.09)
            .AsCaption(HistogramFigure.Title(results, Invariant($"primary Lund plane, αₛ = {alphaS}")));
        foreach ((int i, (string title, IEnumerable<Cell> cells, ColourScale scale)) in panels.Index())
        {
            Plot plot = figure.Panel((double)i / panels.Count, (i + 1.0) / panels.Count, top: 0.09);
            foreach (Cell cell in cells)
            {
                var rectangle = plot.Add.Rectangle(cell.Area);
                (rectangle.FillColor, rectangle.LineColor, rectangle.LineWidth) = (
                    scale.Of(cell.Value),
                    scale.Of(cell.Value),
                    0.5f
                );
            }

            plot.Add.ColorBar(scale).Width = 14;
            plot.Title(title, 15);
            plot.XLabel("η");
            plot.YLabel("ln kₜ/Q");
            plot.Axes.SetLimits(
                planes[0].Cells[0].Area.Left,
                planes[0].Cells[^1].Area.Right,
                strips[0].Layout.Edges[0],
                strips[0].Layout.Edges[^1]
            );
        }

        return figure;
    }

    private static IEnumerable<Cell> Cells(Histogram strip)
    {
        (double left, double right) = strip.Layout.EtaStrip!.Value;
        return strip
            .Layout.Edges.Zip(strip.Layout.Edges.Skip(1), strip.Bins.Skip(1))
            .Select(bin => new Cell(
                new CoordinateRect(left, right, bin.First, bin.Second),
                bin.Third.SumW.Value / (2.0 * strip.Events * (right - left) * (bin.Second - bin.First)),
                bin.Third.Entries
            ));
    }

    private sealed record Cell(CoordinateRect Area, double Value, long Entries);

    private sealed class ColourScale(IColormap colours, double low, double high) : IHasColorAxis
    {
        public IColormap Colormap { get; set; } = colours;

        public Range? ManualRange { get; set; }

        public Range GetRange() => new(low, high);

        public Color Of(double value) => Colormap.GetColor(Math.Clamp((value - low) / (high - low), 0, 1));
    }
}
