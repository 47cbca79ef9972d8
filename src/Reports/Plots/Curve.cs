using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

internal enum Dash
{
    Solid,
    Dashed,
    Dotted,
}

/// <summary>A line through points. It cuts its own dashes, since Skia's SVG writer would draw ScottPlot's as solid lines.</summary>
internal sealed class Curve(double[] xs, double[] ys, Color colour, Dash dash) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public static LegendItem Key(string text, Color colour, Dash dash) =>
        new()
        {
            LabelText = $"{dash switch { Dash.Solid => "━━", Dash.Dashed => "– – –", _ => "· · · ·" }} {text}",
            LabelFontColor = colour,
        };

    public AxisLimits GetAxisLimits() =>
        xs.Length == 0 ? AxisLimits.NoLimits : new(xs.Min(), xs.Max(), ys.Min(), ys.Max());

    public void Render(RenderPack rp)
    {
        using SKPath line = new(),
            dashes = new();
        line.AddPoly([.. xs.Zip(ys, (x, y) => Axes.GetPixel(new Coordinates(x, y)).ToSKPoint())], close: false);
        using var measure = new SKPathMeasure(line);
        (float on, float period) = dash == Dash.Dashed ? (7, 11) : (2, 5);
        for (float start = 0; dash != Dash.Solid && start < measure.Length; start += period)
        {
            measure.GetSegment(start, start + on, dashes, startWithMoveTo: true);
        }

        using var paint = new SKPaint
        {
            Color = colour.ToSKColor(),
            IsStroke = true,
            StrokeWidth = 1.8f,
            IsAntialias = true,
        };
        rp.Canvas.DrawPath(dash == Dash.Solid ? line : dashes, paint);
    }
}
