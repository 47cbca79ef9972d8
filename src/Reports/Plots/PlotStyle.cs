using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>A colour with a marker and a dash of its own, so that no figure relies on colour alone.</summary>
internal readonly record struct SeriesStyle(Color Colour, MarkerShape Marker, Dash Dash)
{
    public float LineWidth { get; init; } = 1.6f;
}

/// <summary>The look that all figures share. The colours are Okabe and Ito's and two of Tol's, made for colour blindness.</summary>
internal static class PlotStyle
{
    /// <summary>So many series in a row have dashes of their own.</summary>
    public const int Dashes = 3;

    private static readonly Color Green = Color.FromHex("#009E73");
    private static readonly Color Orange = Color.FromHex("#E69F00");

    private static readonly Color[] Colours =
    [
        Color.FromHex("#0072B2"),
        Color.FromHex("#D55E00"),
        Green,
        Color.FromHex("#CC79A7"),
        Orange,
        Color.FromHex("#56B4E9"),
        Colors.Black,
        Color.FromHex("#882255"),
        Color.FromHex("#999933"),
    ];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.OpenSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.OpenDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle,
        MarkerShape.FilledSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.OpenTriangleDown,
    ];

    /// <summary>For what is no result, such as a level or an outline.</summary>
    public static SeriesStyle Guide { get; } = new(Colors.Gray, MarkerShape.None, Dash.Solid) { LineWidth = 0.8f };

    public static Color Shade { get; } = Colors.Black.WithAlpha(0.1);

    /// <summary>Ten markers and three dashes: without colour, a style repeats after 30 series.</summary>
    public static SeriesStyle Series(int index) =>
        new(Colours[index % Colours.Length], Markers[index % Markers.Length], (Dash)(index % Dashes));

    public static SeriesStyle Of(Verdict verdict) =>
        verdict switch
        {
            Verdict.Consistent => new(Green, MarkerShape.FilledCircle, Dash.None),
            Verdict.Tension => new(Orange, MarkerShape.FilledDiamond, Dash.None),
            Verdict.Inconclusive => new(Colors.DimGray, MarkerShape.OpenTriangleUp, Dash.None),
            _ => new(Color.FromHex("#C1121F"), MarkerShape.FilledSquare, Dash.None),
        };

    /// <summary>What the marker of each verdict means.</summary>
    public static IEnumerable<KeyItem> VerdictKey() =>
        Enum.GetValues<Verdict>()
            .Zip(
                [" (under 2σ)", " (2σ to 4σ)", " (over 4σ)", ""],
                (verdict, range) => new KeyItem($"{verdict.ToName()}{range}", Of(verdict))
            );

    public static SKPaint Pen(SKColor colour, float width) =>
        new()
        {
            Color = colour,
            IsStroke = true,
            StrokeWidth = width,
            IsAntialias = true,
        };
}
