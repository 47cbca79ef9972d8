using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>Measures, wraps and draws labels, in a font that the program carries, so that every machine draws the same.</summary>
internal static class Typesetter
{
    public const string FontName = "DejaVu Sans";

    /// <summary>7 pt, in a figure's units of half a point. No text is set smaller, but for scripts.</summary>
    public const float Small = 14;

    public const float Large = 16;

    public const int LineHeight = 19;

    /// <summary>The slope of the font's own oblique face.</summary>
    private const float Slant = 0.194f;

    /// <summary>In em, as are the other measures of letters.</summary>
    private const float ItalicCorrection = 0.04f;

    private const float Rule = 0.06f;

    private static readonly Lazy<SKTypeface> Whole = new(() => Load("DejaVuSans.ttf"));

    private static readonly ConcurrentDictionary<Rune, Glyph> Glyphs = new();

    /// <summary>
    /// Skia embeds the whole of a font in a PDF. This one has only the characters of the built-in labels, and so takes
    /// 9 kB and not 380. docs/figures.md has the command that cut it.
    /// </summary>
    public static SKTypeface Common { get; } = Load("DejaVuSans.Common.ttf");

    public static float Width(this Label label, float size = Small) => size * label.Letters.Sum(Advance);

    /// <summary>Breaks at spaces; and a word that is too long for a line at a hyphen, or else anywhere.</summary>
    public static Label[] Wrap(this Label label, float width, float size = Small)
    {
        List<Label> lines = [];
        Letter[] rest = [.. label.Letters];
        while (rest is not [])
        {
            int fitting = 0;
            for (float used = 0; fitting < rest.Length && (used += size * Advance(rest[fitting])) <= width;)
            {
                fitting++;
            }

            int end = fitting == rest.Length ? fitting : Break(rest, fitting);
            lines.Add(new Label(rest[..end]));
            rest = [.. rest.Skip(end).SkipWhile(letter => letter.Rune.Value == ' ')];
        }

        return [.. lines];
    }

    /// <summary>Draws a line with its middle at y, and with this share of its width to the left of x.</summary>
    public static void Write(this SKCanvas canvas, Label label, float x, float y, float share, float size = Small)
    {
        using var ink = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        x -= share * label.Width(size);
        foreach (Letter[] run in Runs(label))
        {
            float advance = size * run.Sum(Advance);
            int state = canvas.Save();
            canvas.Translate(x, y + 0.35f * size);
            DrawRun(canvas, run, size, advance, ink);
            canvas.RestoreToCount(state);
            x += advance;
        }
    }

    private static int Break(Letter[] letters, int fitting)
    {
        int space = Array.FindLastIndex(letters, fitting, letter => letter is { Rune.Value: ' ', Unbroken: false });
        int other = Array.FindLastIndex(letters[..fitting], letter => letter.Rune.Value is '-' or ' ');
        return space > 0 ? space
            : other > 0 ? other + 1
            : Math.Max(fitting, 1);
    }

    /// <summary>Letters that can be drawn in one call, so that a search of the file finds whole words.</summary>
    private static IEnumerable<Letter[]> Runs(Label label)
    {
        static bool Joins(Letter a, Letter b) =>
            !(a.Italic || b.Italic || IsRadical(a) || IsRadical(b))
            && (a.Script, Scale(a), a.UnderRoot, GlyphOf(a).Face) == (b.Script, Scale(b), b.UnderRoot, GlyphOf(b).Face);
        List<Letter> run = [];
        foreach (Letter letter in label.Letters)
        {
            if (run is [.., var last] && !Joins(last, letter))
            {
                yield return [.. run];
                run.Clear();
            }

            run.Add(letter);
        }

        if (run is not [])
        {
            yield return [.. run];
        }
    }

    private static void DrawRun(SKCanvas canvas, Letter[] run, float size, float advance, SKPaint ink)
    {
        Letter first = run[0];
        void Stroke(params (float X, float Y)[] points)
        {
            using var path = new SKPath();
            using SKPaint pen = PlotStyle.Pen(SKColors.Black, Rule * size);
            path.AddPoly([.. points.Select(point => new SKPoint(point.X * size, point.Y * size))], close: false);
            canvas.DrawPath(path, pen);
        }

        const float RootTop = -0.76f;
        if (IsRadical(first))
        {
            Stroke((0.03f, -0.2f), (0.14f, -0.27f), (0.31f, 0.22f), (0.55f, RootTop), (advance / size, RootTop));
            return;
        }

        if (first.UnderRoot)
        {
            Stroke((-0.02f, RootTop), (advance / size, RootTop));
        }

        canvas.Translate(0, size * Drop(first.Script));
        canvas.Skew(first.Italic ? -Slant : 0, 0);
        using SKFont font = Font(GlyphOf(first).Face, size * Scale(first));
        canvas.DrawText(string.Concat(run.Select(letter => GlyphOf(letter).Rune)), 0, 0, font, ink);
        float overAscender = first.Rune.Value == 'k' ? -0.2f : 0;
        if (first.Accent == Accent.Bar)
        {
            float height = Scale(first) * (overAscender - 0.72f);
            Stroke((0.1f * Scale(first), height), (0.56f * Scale(first), height));
        }
        else if (first.Accent == Accent.Tilde)
        {
            canvas.DrawText("˜", 0.05f * size, overAscender * size, font, ink);
        }
    }

    private static bool IsRadical(Letter letter) => letter is { UnderRoot: true, Rune.Value: '√' };

    /// <summary>The digits of ½ are small already.</summary>
    private static float Scale(Letter letter) => letter.Script == Script.None || letter.Rune.Value == '½' ? 1 : 0.75f;

    private static float Drop(Script script) =>
        script switch
        {
            Script.Sub => 0.22f,
            Script.Super => -0.38f,
            _ => 0,
        };

    private static float Advance(Letter letter) =>
        Scale(letter) * (GlyphOf(letter).Advance + (letter.Italic ? ItalicCorrection : 0));

    private static Glyph GlyphOf(Letter letter) =>
        Glyphs.GetOrAdd(
            letter.Rune,
            rune =>
            {
                const float Em = 1000;
                SKTypeface? face =
                    Common.ContainsGlyph(rune.Value) ? Common
                    : Whole.Value.ContainsGlyph(rune.Value) ? Whole.Value
                    : null;
                Rune shown = face is null ? Rune.ReplacementChar : rune;
                using SKFont font = Font(face ?? Common, Em);
                return new Glyph(face ?? Common, shown, font.MeasureText(shown.ToString()) / Em);
            }
        );

    /// <summary>Unhinted, so that text has the same width at every resolution.</summary>
    private static SKFont Font(SKTypeface face, float size) =>
        new(face, size)
        {
            Hinting = SKFontHinting.None,
            Subpixel = true,
            LinearMetrics = true,
        };

    private static SKTypeface Load(string resource) =>
        SKTypeface.FromStream(typeof(Typesetter).Assembly.GetManifestResourceStream(resource));

    private sealed record Glyph(SKTypeface Face, Rune Rune, float Advance);
}
