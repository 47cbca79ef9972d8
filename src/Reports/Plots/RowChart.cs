namespace JetRecoil.Reports;

/// <summary>Observables as rows from the top down, each with room for its values at several settings.</summary>
internal sealed class RowChart
{
    private const int LeastRowHeight = 22;
    private const int GreatestRowHeight = 260;

    /// <summary>What the rows of a figure may take in all, when many settings ask for taller ones.</summary>
    private const int TallestRows = 900;

    private readonly string[] observables;
    private readonly int settings;
    private readonly int rowHeight;

    /// <summary>For a figure that has so many bands of such charts over one another.</summary>
    public RowChart(IEnumerable<string> observables, int settings, int bands)
    {
        this.observables = [.. observables.Distinct()];
        this.settings = settings;
        int rows = this.observables.Length;
        int wanted = Math.Max(10 * settings, rows < 8 ? 30 : 0);
        rowHeight = Math.Clamp(Math.Min(wanted, TallestRows / (bands * rows)), LeastRowHeight, GreatestRowHeight);
        Y = new Axis(0.4 - rows, 0.6)
        {
            Marks = [.. this.observables.Select((name, i) => new Tick(-i, Notation.Symbol(name)))],
        };
    }

    public Axis Y { get; }

    public int Height => (int)(rowHeight * (Y.High - Y.Low));

    /// <summary>A panel with every other row shaded, so that the eye can follow one, and a line at the x of reference.</summary>
    public Storey Storey(double reference, Action<Panel> fill) =>
        new(
            Y,
            Height,
            panel =>
            {
                for (int row = 1; row < observables.Length; row += 2)
                {
                    panel.AddBox(panel.X.Low, panel.X.High, -row - 0.5, -row + 0.5, PlotStyle.Shade.WithAlpha(0.05));
                }

                panel.AddCurve([(reference, Y.Low), (reference, Y.High)], PlotStyle.Guide);
                fill(panel);
            }
        );

    /// <summary>A marker with a level error bar. The settings of a row count from its top, and from 0.</summary>
    public void Add(Panel panel, string observable, double setting, Estimate x, SeriesStyle style)
    {
        double y = -Array.IndexOf(observables, observable) - 0.85 * ((setting + 0.5) / settings - 0.5);
        if (x.Error > 0)
        {
            panel.AddErrorBar((x.Value - x.Error, y), (x.Value + x.Error, y), style.Colour);
        }

        panel.AddMarkers([(x.Value, y)], style, Math.Clamp(0.8f * rowHeight / settings, 4.5f, 9));
    }
}
