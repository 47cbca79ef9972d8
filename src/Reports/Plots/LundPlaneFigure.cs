using ScottPlot;
using ScottPlot.Colormaps;

namespace JetRecoil.Reports;

/// <summary>The primary Lund-plane density of each shower at the run's first α_s, and its ratio to the first shower's.</summary>
internal static class LundPlaneFigure
{
    /// <summary>A ratio of cells with fewer entries is noise.</summary>
    private const int FewestForRatio = 100;

    /// <summary>Grey in the middle, and ever lighter from end to end, so that it can be read without colour.</summary>
    private static readonly CustomInterpolated RatioColours = new(
        [
            Color.FromHex("#08205A"),
            Color.FromHex("#3B6FB0"),
            Color.FromHex("#A0A0A0"),
            Color.FromHex("#F2B04A"),
            Color.FromHex("#FFE96B"),
        ]
    );

    public static Figure Draw(RunResults results)
    {
        Histogram[] all = [.. results.Histograms.Where(histogram => histogram.Layout.EtaStrip is not null)];
        HistogramLayout layout = all[0].Layout;
        Histogram[] strips = [.. all.Where(strip => strip.Layout.AlphaS == layout.AlphaS)];
        Plane[] planes =
        [
            .. strips
                .GroupBy(strip => strip.Layout.Shower)
                .Select(plane => new Plane($"{plane.Key}", [.. plane.SelectMany(Cells)])),
        ];
        var x = new Axis(planes[0].Cells[0].Area.Left, planes[0].Cells[^1].Area.Right, $"$η$");
        var y = new Axis(layout.Edges[0], layout.Edges[^1], Notation.LnKt);
        var figure = new Figure(planes.Length <= 2 ? Figure.Column : Figure.Page);
        figure.AddHeading($"Primary Lund plane", Conditions.Of(results, [], layout.AlphaS));
        void Add(Plane[] shown, Axis scale, IColormap colours, Label emptiness)
        {
            int height = planes.Length == 1 ? 300 : 180;
            figure.AddGrid(
                [
                    .. shown.Select(plane => new Tower(
                        plane.Name,
                        x,
                        new Storey(y, height, panel => Fill(panel, plane, scale, colours, emptiness))
                    )),
                ],
                PanelGrid.Columns(shown.Length, most: 5)
            );
            var bar = new Storey(new Axis(0, 1) { Marks = [] }, 12, panel => FillBar(panel, colours));
            figure.AddGrid([new Tower(null, scale, bar)], columns: 1, PanelGrid.Indent(y, height));
        }

        double densest = planes.SelectMany(plane => plane.Cells).Max(cell => cell.Value);
        Add(
            [.. planes.Select(plane => plane with { Cells = [.. plane.Cells.Where(cell => cell.Entries > 0)] })],
            new Axis(0, densest > 0 ? densest : 1, $"d$N$/(d$η$ d ln $k_[t]$) per jet"),
            new Viridis(),
            $"No emission lies in the bins."
        );
        if (planes.Length > 1)
        {
            Plane[] ratios = [.. planes.Skip(1).Select(plane => Ratio(plane, planes[0]))];
            double furthest =
                ratios.SelectMany(plane => plane.Cells).Max(cell => (double?)Math.Abs(cell.Value - 1)) ?? 0;
            double reach = Math.Clamp(Math.Ceiling(10 * furthest) / 10, 0.2, 1);
            Add(
                ratios,
                new Axis(1 - reach, 1 + reach, $"ratio to {planes[0].Name}"),
                RatioColours,
                $"No cell has the {FewestForRatio} entries that a ratio needs."
            );
            if (furthest > reach)
            {
                figure.AddText($"Ratios over 2 have the colour of 2.");
            }
        }

        return figure;
    }

    private static Plane Ratio(Plane plane, Plane baseline) =>
        plane with
        {
            Cells =
            [
                .. plane
                    .Cells.Zip(baseline.Cells)
                    .Where(pair => Math.Min(pair.First.Entries, pair.Second.Entries) >= FewestForRatio)
                    .Select(pair => pair.First with { Value = pair.First.Value / pair.Second.Value }),
            ],
        };

    private static void Fill(Panel panel, Plane plane, Axis scale, IColormap colours, Label emptiness)
    {
        foreach ((CoordinateRect area, double value, _) in plane.Cells)
        {
            Color colour = colours.GetColor(Math.Clamp(scale.Share(value), 0, 1));
            panel.AddBox(area.Left, area.Right, area.Bottom, area.Top, colour);
        }

        if (plane.Cells is [])
        {
            panel.Say(emptiness);
        }
    }

    /// <summary>Of boxes, since ScottPlot's colour bar is a bitmap.</summary>
    private static void FillBar(Panel panel, IColormap colours)
    {
        const int Boxes = 64;
        double At(int box) => panel.X.Low + (panel.X.High - panel.X.Low) * box / Boxes;
        for (int box = 0; box < Boxes; box++)
        {
            panel.AddBox(At(box), At(box + 1), 0, 1, colours.GetColor((box + 0.5) / Boxes));
        }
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

    private sealed record Plane(Label Name, Cell[] Cells);
}
