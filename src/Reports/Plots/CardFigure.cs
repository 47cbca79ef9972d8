using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>A report's matrix of showers against tests. A cell has its verdict's marker, and δ(0) unless it is consistent.</summary>
internal static class CardFigure
{
    private const int CellWidth = 54;
    private const int RowHeight = 44;
    private const int TitleHeight = 40;
    private const int KeyHeight = 36;
    private const float LetterWidth = 8.6f;

    /// <summary>In columns.</summary>
    private const double OverallWidth = 2.9;

    /// <summary>In rows, over the matrix: the tests' names, and over those their groups.</summary>
    private const double NamesAt = 0.85;
    private const double GroupsAt = 1.4;

    private const string Footnote =
        "Numbers are δ(0). Composition applies only to showers with jets, and does not count towards NLL accuracy.";

    public static Figure Draw(RunSpec spec, ReportCard card, bool partial)
    {
        double[] widths = [.. card.Tests.Select(test => Math.Max(1, (test.Length + 1.0) * LetterWidth / CellWidth))];
        double[] lefts = [.. Enumerable.Range(0, widths.Length + 1).Select(column => widths.Take(column).Sum())];
        double left = -(card.Showers.Max(row => row.Shower.Length) + 3.0) * LetterWidth / CellWidth;
        double right = lefts[^1] + OverallWidth;
        double bottom = 0.4 - card.Showers.Length;
        double matrixHeight = RowHeight * (GroupsAt + 0.4 - bottom);
        int height = TitleHeight + (int)matrixHeight + 2 * KeyHeight;
        var figure = new Figure((int)(CellWidth * (right - left)), height);
        Plot Strip(double top, double tall) => figure.Panel(top: top / height, bottom: (top + tall) / height);

        string lambda = Invariant($"λ = {spec.Lambda![0]}").Replace('-', '−');
        Strip(0, TitleHeight).AsCaption($"Report card: {spec.Label()}, {lambda}{(partial ? " (partial)" : "")}");
        Plot plot = Strip(TitleHeight, matrixHeight);
        plot.Axes.Frameless();
        plot.HideGrid();
        plot.Layout.Fixed(new PixelPadding(0));
        plot.Axes.SetLimits(left, right, bottom, GroupsAt + 0.4);
        AddHeadings(plot, card.Tests, lefts, bottom);
        foreach ((int i, CardRow row) in card.Showers.Index())
        {
            AddRow(plot, row, -i, lefts);
        }

        Strip(TitleHeight + matrixHeight, KeyHeight).AsKey(PlotStyle.VerdictKey());
        Strip(TitleHeight + matrixHeight + KeyHeight, KeyHeight).AsKey([new LegendItem { LabelText = Footnote }], 13);
        return figure;
    }

    private static void AddHeadings(Plot plot, string[] tests, double[] lefts, double bottom)
    {
        int scan = Array.IndexOf(tests, Multiplicity.SpecName);
        (string Name, double From, double To)[] groups =
        [
            ("at the limit", 0, lefts[scan]),
            ("scan", lefts[scan], lefts[scan + 1]),
            ("fixed order", lefts[scan + 1], lefts[^1]),
            ("", lefts[^1], lefts[^1] + OverallWidth),
        ];
        foreach ((string name, double from, double to) in groups)
        {
            Write(plot, name, (from + to) / 2, GroupsAt, 14, Colors.DimGray);
            plot.AddCurve([from, from], [bottom, GroupsAt + 0.25], Colors.DimGray, Dash.Solid);
        }

        foreach ((int column, string test) in tests.Index())
        {
            Write(plot, test, (lefts[column] + lefts[column + 1]) / 2, NamesAt, 14, Colors.Black);
        }

        Write(plot, "NLL accuracy", lefts[^1] + OverallWidth / 2, NamesAt, 15, Colors.Black);
    }

    private static void AddRow(Plot plot, CardRow row, double y, double[] lefts)
    {
        Write(plot, row.Shower, -0.15, y, 15, Colors.Black, Alignment.MiddleRight);
        foreach ((int column, CardCell? cell) in row.Cells.Index())
        {
            double x = (lefts[column] + lefts[column + 1]) / 2;
            if (cell is null)
            {
                Write(plot, "–", x, y, 15, Colors.Gray);
                continue;
            }

            string? number = cell is { Verdict: not Verdict.Consistent, Error: not null } ? Number(cell) : null;
            Shade(plot, cell.Verdict, lefts[column], lefts[column + 1], y);
            Mark(plot, cell.Verdict, x, number is null ? y : y + 0.18);
            Write(plot, number ?? "", x, y - 0.2, 12, Colors.Black);
        }

        Shade(plot, row.Verdict, lefts[^1], lefts[^1] + OverallWidth, y);
        Mark(plot, row.Verdict, lefts[^1] + 0.4, y);
        Write(plot, row.Verdict.ToName(), lefts[^1] + 0.7, y, 15, Colors.Black, Alignment.MiddleLeft);
    }

    private static string Number(CardCell cell)
    {
        (double unit, string sign) = cell.Test == Multiplicity.SpecName ? (1, "") : (100, "%");
        double value = unit * cell.Value!.Value;
        return Math.Abs(value) switch
        {
            < 1 => Invariant($"{value:+0.00;−0.00}{sign}"),
            < 10 => Invariant($"{value:+0.0;−0.0}{sign}"),
            _ => Invariant($"{value:+0;−0}{sign}"),
        };
    }

    private static void Shade(Plot plot, Verdict verdict, double from, double to, double y)
    {
        var area = plot.Add.Rectangle(from + 0.03, to - 0.03, y - 0.46, y + 0.46);
        area.FillColor = PlotStyle.Of(verdict).Colour.WithAlpha(0.13);
        area.LineWidth = 0;
    }

    private static void Mark(Plot plot, Verdict verdict, double x, double y) =>
        plot.Add.Marker(x, y, PlotStyle.Of(verdict).Marker, 12, PlotStyle.Of(verdict).Colour);

    private static void Write(
        Plot plot,
        string text,
        double x,
        double y,
        float size,
        Color colour,
        Alignment alignment = Alignment.MiddleCenter
    )
    {
        var label = plot.Add.Text(text, x, y);
        label.LabelFontSize = size;
        label.LabelFontColor = colour;
        label.LabelAlignment = alignment;
    }
}
