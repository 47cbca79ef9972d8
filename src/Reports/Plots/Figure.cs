using SkiaSharp;

namespace JetRecoil.Reports;

/// <summary>Text and panels, laid out from the top down at the size of print. Its unit is half a point.</summary>
internal sealed class Figure(int width) : IDisposable
{
    public const float UnitsPerInch = 144;

    /// <summary>86 mm and 178 mm: one and two columns of a journal.</summary>
    public const int Column = 487;
    public const int Page = 1009;

    public const int Margin = 4;

    /// <summary>ScottPlot shares typefaces and paints between plots.</summary>
    private static readonly Lock Drawing = new();

    private readonly List<Panel> panels = [];
    private readonly List<Action<SKCanvas>> overlays = [];
    private readonly List<Label> said = [];

    public int Width { get; } = width;

    public int Height { get; private set; } = Margin;

    /// <summary>The figure's name among those of its run.</summary>
    public string Name { get; set; } = "";

    /// <summary>JSON that says how to repeat it.</summary>
    public string Source { get; set; } = "";

    /// <summary>Its title, axes, key and notes as plain text, one to a line.</summary>
    public string Description => string.Join('\n', said.Select(label => label.ToString()).Distinct());

    public IReadOnlyList<Panel> Panels => panels;

    /// <returns>The top of the new space.</returns>
    public int Extend(int height)
    {
        Height += height;
        return Height - height;
    }

    public void AddHeading(Label title, params IEnumerable<Label> conditions)
    {
        AddText(title, Typesetter.Large);
        Extend(2);
        foreach (Label line in conditions)
        {
            AddText(line);
        }

        Extend(4);
    }

    /// <summary>Centred, on as many lines as it needs.</summary>
    public void AddText(Label text, float size = Typesetter.Small)
    {
        Describe(text);
        foreach (Label line in text.Wrap(Width - 2 * Margin, size))
        {
            Write(line, Width / 2f, Extend(Typesetter.LineHeight) + Typesetter.LineHeight / 2f, 0.5f, size);
        }
    }

    /// <summary>Makes a label part of the description.</summary>
    public void Describe(Label? label) => said.AddRange(label is null ? [] : [label]);

    public void Write(Label label, float x, float y, float share, float size = Typesetter.Small) =>
        Overlay(canvas => canvas.Write(label, x, y, share, size));

    /// <summary>Adds something to be drawn over the panels.</summary>
    public void Overlay(Action<SKCanvas> draw) => overlays.Add(draw);

    public Panel AddPanel(SKRectI area, Axis x, Axis y)
    {
        panels.Add(new Panel(area, x, y));
        return panels[^1];
    }

    /// <summary>A panel of the full width and without a frame, whose coordinates are units from its top left.</summary>
    public Panel AddSheet(int height) =>
        AddPanel(SKRectI.Create(0, Extend(height), Width, height), new Axis(0, Width), new Axis(height, 0));

    public void Draw(SKCanvas canvas)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, Width, Height, paper);
        lock (Drawing)
        {
            panels.ForEach(panel => panel.Draw(canvas));
        }

        overlays.ForEach(overlay => overlay(canvas));
    }

    public void Dispose() => panels.ForEach(panel => panel.Dispose());
}
