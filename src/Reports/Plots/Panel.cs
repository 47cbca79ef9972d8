using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>A rectangle of a figure with coordinates of its own. ScottPlot draws its data, but cannot set its labels.</summary>
internal sealed class Panel : IDisposable
{
    public const float MarkerSize = 8;

    private readonly Plot plot = new();
    private readonly List<Action<SKCanvas>> labels = [];

    static Panel()
    {
        // ScottPlot looks for a font even where it draws no text, and a machine may have none.
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = Typesetter.FontName;
    }

    public Panel(SKRectI area, Axis x, Axis y)
    {
        Area = area;
        X = x;
        Y = y;
        plot.Layout.Fixed(new PixelPadding(0));
        plot.Axes.SetLimits(x.Low, x.High, y.Low, y.High);
    }

    public SKRectI Area { get; }

    public Axis X { get; }

    public Axis Y { get; }

    public SKPoint Place(double x, double y) =>
        new(Area.Left + Area.Width * X.Share(x), Area.Bottom - Area.Height * Y.Share(y));

    public void AddCurve(IEnumerable<(double X, double Y)> points, SeriesStyle style) =>
        plot.Add.Plottable(new Curve([.. points.Select(Near)], style));

    public void AddLevel(double y) => AddCurve([(X.Low, y), (X.High, y)], PlotStyle.Guide);

    public void AddMarkers(IEnumerable<(double X, double Y)> points, SeriesStyle style, float size = MarkerSize)
    {
        var markers = plot.Add.Markers(points.Select(Near).ToArray(), style.Marker, size, style.Colour);
        markers.MarkerLineWidth = Math.Min(1.2f, size / 5);
    }

    /// <summary>An error of 0 is one that is not known, and gets no bar.</summary>
    public void AddErrors(IEnumerable<(double X, Estimate Y)> points, Color colour)
    {
        foreach ((double x, Estimate y) in points.Where(point => point.Y.Error > 0))
        {
            AddErrorBar((x, y.Value - y.Error), (x, y.Value + y.Error), colour);
        }
    }

    public void AddErrorBar((double X, double Y) from, (double X, double Y) to, Color colour) =>
        AddCurve([from, to], PlotStyle.Guide with { Colour = colour, LineWidth = 1.1f });

    public void AddPoints(IReadOnlyList<(double X, Estimate Y)> points, SeriesStyle style, float size = MarkerSize)
    {
        AddErrors(points, style.Colour);
        AddMarkers(points.Select(point => (point.X, point.Y.Value)), style, size);
    }

    public void AddArea(IEnumerable<(double X, double Y)> outline, Color fill)
    {
        var area = plot.Add.Polygon([.. outline.Select(Near)]);
        area.FillColor = fill;
        area.LineWidth = 0;
    }

    /// <summary>An opaque box has a rim of its own colour, or a viewer would show seams between neighbours.</summary>
    public void AddBox(double left, double right, double bottom, double top, Color fill)
    {
        var box = plot.Add.Rectangle(left, right, bottom, top);
        box.FillColor = fill;
        box.LineColor = fill;
        box.LineWidth = fill.Alpha == byte.MaxValue ? 0.5f : 0;
    }

    /// <summary>This share of the label lies to the left of x, and it is raised by a number of the figure's units.</summary>
    public void Write(Label label, double x, double y, float share = 0.5f, float raise = 0) =>
        labels.Add(canvas => canvas.Write(label, Place(x, y).X, Place(x, y).Y - raise, share));

    /// <summary>Centred lines, in place of data.</summary>
    public void Say(Label message)
    {
        Label[] lines = message.Wrap(0.85f * Area.Width);
        foreach ((int i, Label line) in lines.Index())
        {
            float raise = Typesetter.LineHeight * ((lines.Length - 1) / 2f - i);
            Write(line, (X.Low + X.High) / 2, (Y.Low + Y.High) / 2, raise: raise);
        }
    }

    /// <summary>Not by Plot.Render, which draws a new plot twice, and so doubles both its shades and its size in a file.</summary>
    public void Draw(SKCanvas canvas)
    {
        int state = canvas.Save();
        canvas.ClipRect(Area);
        using (var pack = new RenderPack(plot, new PixelRect(Area.Left, Area.Right, Area.Bottom, Area.Top), canvas))
        {
            new ScottPlot.Rendering.RenderActions.CalculateLayout().Render(pack);
            foreach (IPlottable data in plot.GetPlottables().Where(data => data.IsVisible))
            {
                data.Axes = new Axes
                {
                    XAxis = plot.Axes.Bottom,
                    YAxis = plot.Axes.Left,
                    DataRect = pack.DataRect,
                };
                data.Render(pack);
            }
        }

        canvas.RestoreToCount(state);
        labels.ForEach(label => label(canvas));
    }

    public void Dispose() => plot.Dispose();

    /// <summary>A point far outside is brought nearer, or a dashed line to it would have no end of dashes.</summary>
    private Coordinates Near((double X, double Y) point)
    {
        static double Within(Axis axis, double at)
        {
            double span = Math.Abs(axis.High - axis.Low);
            return Math.Clamp(at, Math.Min(axis.Low, axis.High) - span, Math.Max(axis.Low, axis.High) + span);
        }

        return new Coordinates(Within(X, point.X), Within(Y, point.Y));
    }

    private sealed class EmbeddedFont : IFontResolver
    {
        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            CreateTypeface(fontName, bold: false, italic: false);

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
            fontName == Typesetter.FontName ? Typesetter.Common : null;
    }
}
