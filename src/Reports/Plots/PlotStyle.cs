using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>A colour with a marker and a dash of its own, so that no figure relies on colour alone.</summary>
internal readonly record struct SeriesStyle(Color Colour, MarkerShape Marker, Dash Dash);

/// <summary>The look that all figures share. The colours are Okabe and Ito's, which stay apart under colour blindness.</summary>
internal static class PlotStyle
{
    private static readonly Color Blue = Color.FromHex("#0072B2"),
        Vermilion = Color.FromHex("#D55E00"),
        Green = Color.FromHex("#009E73");
    private static readonly Color Orange = Color.FromHex("#E69F00"),
        Purple = Color.FromHex("#CC79A7"),
        Sky = Color.FromHex("#56B4E9");

    private static readonly Color[] Colours = [Blue, Vermilion, Green, Purple, Orange, Sky, Colors.DimGray];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenSquare,
    ];

    /// <summary>The three cycles have coprime lengths, so a style repeats only after 168 series.</summary>
    public static SeriesStyle Series(int index) =>
        new(Colours[index % Colours.Length], Markers[index % Markers.Length], (Dash)(index % 3));

    public static SeriesStyle Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Consistent => new(Green, MarkerShape.FilledCircle, Dash.Solid),
            Verdict.Tension => new(Orange, MarkerShape.FilledDiamond, Dash.Solid),
            Verdict.Inconclusive => new(Colors.DimGray, MarkerShape.OpenTriangleUp, Dash.Solid),
            _ => new(Color.FromHex("#C1121F"), MarkerShape.FilledSquare, Dash.Solid),
        };

    public static string Label(this BornProcess process) => process == BornProcess.QQ ? "quark pair" : "H → gg";

    /// <summary>With the one coupling of a run at the limit, unless the figure is of a report's scan.</summary>
    public static string Label(this RunSpec spec, string? observable = null) =>
        $"{spec.Process.Label()}, {spec.Colour.ToName()} colour"
        + (spec.Matching is null ? "" : ", matched")
        + (
            spec.Kind is RunKind.Limit or RunKind.Report && observable != Multiplicity.SpecName
                ? Invariant($", αₛ = {spec.AlphaS![0]:0.###e0}").Replace('-', '−')
                : ""
        );

    /// <summary>What the marker of each verdict means.</summary>
    public static IEnumerable<LegendItem> VerdictKey() =>
        Enum.GetValues<Verdict>()
            .Zip([" (under 2σ)", " (2σ to 4σ)", " (over 4σ)", ""], (verdict, range) =>
                MarkerKey(verdict.ToName() + range, Of(verdict))
            );

    public static void AddPoints(
        this Plot plot,
        double[] xs,
        double[] ys,
        double[] errors,
        SeriesStyle style,
        float size = 9
    )
    {
        var bars = plot.Add.ErrorBar(xs, ys, errors);
        (bars.Color, bars.LineWidth) = (style.Colour, 1.5f);
        plot.Add.Markers(xs, ys, style.Marker, size, style.Colour);
    }

    public static void AddCurve(this Plot plot, double[] xs, double[] ys, Color colour, Dash dash) =>
        plot.Add.Plottable(new Curve(xs, ys, colour, dash));

    public static void AddLevel(this Plot plot, double y) =>
        plot.Add.HorizontalLine(y, 1, Colors.Gray).EnableAutoscale = true;

    public static LegendItem MarkerKey(string text, SeriesStyle style) =>
        new() { LabelText = text, MarkerStyle = new MarkerStyle(style.Marker, 11, style.Colour) };

    /// <summary>In pixels, for a key with one item to a line.</summary>
    public static int KeyHeight(int lines) => 23 * lines + 23;

    /// <summary>Makes a panel into a key that several other panels share.</summary>
    public static void AsKey(
        this Plot plot,
        IEnumerable<LegendItem> items,
        float fontSize = 14,
        Orientation direction = Orientation.Horizontal
    )
    {
        plot.Axes.Frameless();
        plot.HideGrid();
        plot.Legend.ManualItems.AddRange(items);
        (plot.Legend.OutlineWidth, plot.Legend.FontSize, plot.Legend.Margin, plot.Legend.TightHorizontalWrapping) = (
            0,
            fontSize,
            new PixelPadding(0),
            true
        );
        plot.ShowLegend(Alignment.MiddleCenter, direction);
    }

    public static void AsCaption(this Plot plot, string text) =>
        plot.AsKey([new LegendItem { LabelText = text }], fontSize: 17);
}
