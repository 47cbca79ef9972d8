using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

internal enum Dash
{
    Solid,
    Dashed,
    Dotted,
    None,
}

/// <summary>A line through points. It cuts its own dashes, since Skia's SVG writer would draw ScottPlot's as solid lines.</summary>
internal sealed class Curve(Coordinates[] points, SeriesStyle style) : IPlottable
{
    public bool IsVisible { get; set; } = style.Dash != Dash.None;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

    public void Render(RenderPack rp)
    {
        using SKPath line = new(),
            dashes = new();
        line.AddPoly([.. points.Select(point => Axes.GetPixel(point).ToSKPoint())], close: false);
        using var measure = new SKPathMeasure(line);
        (float on, float period) = style.Dash == Dash.Dashed ? (6, 9) : (1.8f, 4.2f);
        for (float start = 0; style.Dash != Dash.Solid && start < measure.Length; start += period)
        {
            measure.GetSegment(start, start + on, dashes, startWithMoveTo: true);
        }

        using SKPaint pen = PlotStyle.Pen(style.Colour.ToSKColor(), style.LineWidth);
        rp.Canvas.DrawPath(style.Dash == Dash.Solid ? line : dashes, pen);
    }
}
