using System.Text;
using ScottPlot;
using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>Panels on one canvas, drawn the same way to SVG and PNG.</summary>
internal sealed class Figure(int width, int height) : IDisposable
{
    private const string FontName = "DejaVu Sans";
    private const float PngScale = 1.5f;

    /// <summary>ScottPlot shares typefaces and paints between plots.</summary>
    private static readonly Lock Drawing = new();

    private readonly List<(Plot Plot, PixelRect Area)> panels = [];

    static Figure()
    {
        // On a machine without fonts, ScottPlot would leave out all text and say nothing.
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = FontName;
    }

    /// <summary>Adds a panel over a part of the figure, given in fractions from its top left.</summary>
    public Plot Panel(double left = 0, double right = 1, double top = 0, double bottom = 1)
    {
        var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.06);
        plot.Legend.ShadowColor = Colors.Transparent;
        (plot.Axes.Title.Label.FontSize, plot.Axes.Title.Label.Bold) = (17, false);
        foreach (IAxis axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
        {
            (axis.Label.FontSize, axis.Label.Bold, axis.TickLabelStyle.FontSize) = (16, false, 13);
        }

        plot.Axes.Left.MinimumSize = 76;
        panels.Add(
            (
                plot,
                new PixelRect((int)(left * width), (int)(right * width), (int)(bottom * height), (int)(top * height))
            )
        );
        return plot;
    }

    public byte[] ToSvg()
    {
        using var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(width, height), bytes))
        {
            Draw(canvas);
        }

        // Skia writes no viewBox, without which a page cannot scale the figure, and names no fallback font.
        return Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(bytes.ToArray())
                .Replace("<svg ", Invariant($"<svg viewBox=\"0 0 {width} {height}\" "), StringComparison.Ordinal)
                .Replace(
                    $"font-family=\"{FontName}",
                    $"font-family=\"{FontName}, Verdana, sans-serif",
                    StringComparison.Ordinal
                )
        );
    }

    public byte[] ToPng()
    {
        using var surface = SKSurface.Create(new SKImageInfo((int)(width * PngScale), (int)(height * PngScale)));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PngScale);
        Draw(surface.Canvas);
        using SKPixmap pixels = surface.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))!;
        return png.ToArray();
    }

    public void Dispose() => panels.ForEach(panel => panel.Plot.Dispose());

    private void Draw(SKCanvas canvas)
    {
        lock (Drawing)
        {
            foreach ((Plot plot, PixelRect area) in panels)
            {
                int state = canvas.Save();
                canvas.Translate(area.Left, area.Top);
                canvas.ClipRect(SKRect.Create(area.Width, area.Height));
                plot.Render(canvas, (int)area.Width, (int)area.Height);
                canvas.RestoreToCount(state);
            }
        }
    }

    private sealed class EmbeddedFont : IFontResolver
    {
        private readonly SKTypeface typeface = SKTypeface.FromStream(
            typeof(Figure).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
        );

        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
            fontName == FontName ? typeface : null;

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
            fontName == FontName ? typeface : null;
    }
}
