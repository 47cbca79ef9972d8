using ScottPlot;

namespace JetRecoil.Analysis;

/// <summary>A colour with a marker and a dash of its own, so that no figure relies on colour alone.</summary>
internal readonly record struct SeriesStyle(Color Colour, MarkerShape Marker, LinePattern Dash);

/// <summary>The look that all figures share. The colours are Okabe and Ito's, which stay apart under colour blindness.</summary>
internal static class PlotStyle
{
    private static readonly Color Blue = Color.FromHex("#0072B2"), Vermilion = Color.FromHex("#D55E00"), Green = Color.FromHex("#009E73");
    private static readonly Color Orange = Color.FromHex("#E69F00"), Purple = Color.FromHex("#CC79A7"), Sky = Color.FromHex("#56B4E9");

    private static readonly SeriesStyle[] Cycle =
    [
        new(Blue, MarkerShape.FilledCircle, LinePattern.Solid),
        new(Vermilion, MarkerShape.FilledSquare, LinePattern.DenselyDashed),
        new(Green, MarkerShape.FilledTriangleUp, LinePattern.Dotted),
        new(Purple, MarkerShape.FilledDiamond, LinePattern.Dashed),
        new(Orange, MarkerShape.FilledTriangleDown, LinePattern.Solid),
        new(Sky, MarkerShape.OpenCircle, LinePattern.DenselyDashed),
        new(Colors.Black, MarkerShape.OpenSquare, LinePattern.Dotted),
        new(Colors.Gray, MarkerShape.Eks, LinePattern.Dashed),
    ];

    public static SeriesStyle Series(int index) => Cycle[index % Cycle.Length];

    public static SeriesStyle Of(Verdict verdict) => verdict switch
    {
        Verdict.Consistent => new(Green, MarkerShape.FilledCircle, LinePattern.Solid),
        Verdict.Tension => new(Orange, MarkerShape.FilledDiamond, LinePattern.Solid),
        _ => new(Color.FromHex("#C1121F"), MarkerShape.FilledSquare, LinePattern.Solid),
    };

    public static string Label(this BornProcess process) => process == BornProcess.QQ ? "quark pair" : "H → gg";

    public static string Label(this RunSpec spec) => $"{spec.Process.Label()}, {spec.Colour.ToName()} colour";

    public static void AddPoints(this Plot plot, double[] xs, double[] ys, double[] errors, SeriesStyle style, string legend = "", float size = 9)
    {
        var bars = plot.Add.ErrorBar(xs, ys, errors);
        (bars.Color, bars.LineWidth) = (style.Colour, 1.5f);
        plot.Add.Markers(xs, ys, style.Marker, size, style.Colour).LegendText = legend;
    }

    public static void AddCurve(this Plot plot, double[] xs, double[] ys, Color colour, LinePattern dash, string legend = "")
    {
        var line = plot.Add.ScatterLine(xs, ys, colour);
        (line.LinePattern, line.LineWidth, line.LegendText) = (dash, 1.8f, legend);
    }

    public static void AddLevel(this Plot plot, double y) => plot.Add.HorizontalLine(y, 1, Colors.Gray).EnableAutoscale = true;

    public static void ShowLegendBelow(this Plot plot)
    {
        plot.Legend.OutlineWidth = 0;
        plot.ShowLegend(Edge.Bottom);
    }
}
