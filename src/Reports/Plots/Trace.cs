namespace JetRecoil.Reports;

/// <summary>One curve of an overlay. With one more x than y it is a histogram; else it is a line through points.</summary>
internal sealed record Trace(Label Name, int Series, double[] X, Estimate[] Y)
{
    /// <summary>About this many markers tell a curve from the others, in any colours.</summary>
    private const int MarkersPerCurve = 5;

    /// <summary>The ys by which these are divided in the ratio panel.</summary>
    public Estimate[]? Baseline { get; init; }

    /// <summary>Other ys. With the trace's own, their envelope is drawn as a band.</summary>
    public double[][] Variations { get; init; } = [];

    /// <summary>In units of the error, the distance of each y from its baseline.</summary>
    public double[]? Pulls { get; init; }

    /// <summary>It is left out of the main panel, which has the same on other bins.</summary>
    public bool OnlyCompared { get; init; }

    /// <summary>Names the quantity, where a panel has several. Each gets a ratio panel of its own.</summary>
    public Label? Quantity { get; init; }

    public SeriesStyle Style => PlotStyle.Series(Series);

    public bool HasRatio => Baseline is not null || Variations is not [];

    private int Steps => X.Length - Y.Length;

    public static int SeriesIn(Trace[] traces) => traces.DistinctBy(trace => trace.Series).Count();

    public double Centre(int i) => X[i] / 2 + X[i + Steps] / 2;

    /// <summary>The range of x over which it is above 0.</summary>
    public IEnumerable<double> Filled() =>
        Y.Index().Where(y => y.Item.Value > 0).SelectMany(y => X.Skip(y.Index).Take(2));

    /// <summary>Draws the envelope, with each y moved to its place by index and value. A NaN is a gap.</summary>
    public void AddBand(Panel panel, Func<int, double, double> place)
    {
        IEnumerable<double> All(int i) => Variations.Select(ys => ys[i]).Append(Y[i].Value);
        foreach (int[] shown in Stretches(Variations is [] ? [] : [.. Y.Select((y, i) => place(i, y.Value))]))
        {
            panel.AddArea(
                [
                    .. Outline(shown, i => place(i, All(i).Max())),
                    .. Outline(shown, i => place(i, All(i).Min())).Reverse(),
                ],
                Style.Colour.WithAlpha(0.22)
            );
        }
    }

    /// <summary>Draws these values at its xs. Its markers keep clear of those of the panel's other series.</summary>
    public void AddLine(Panel panel, Estimate[] values, int seriesInPanel)
    {
        Estimate[] ys = Array.ConvertAll(values, panel.Y.Place);
        foreach (int[] shown in Stretches([.. ys.Select(y => y.Value)]))
        {
            panel.AddCurve(Outline(shown, i => ys[i].Value), Style);
        }

        int[] visible =
        [
            .. Enumerable.Range(0, ys.Length).Where(i => ys[i].Value >= panel.Y.Low && ys[i].Value <= panel.Y.High),
        ];
        panel.AddErrors(visible.Select(i => (Centre(i), ys[i])), Style.Colour);
        int stride = Math.Max(Math.Min(visible.Length, Math.Max(seriesInPanel, visible.Length / MarkersPerCurve)), 1);
        int first = Series % seriesInPanel * stride / seriesInPanel;
        panel.AddMarkers(visible.Where((_, k) => k % stride == first).Select(i => (Centre(i), ys[i].Value)), Style, 7);
    }

    /// <summary>The indices of each unbroken stretch of ys.</summary>
    private static IEnumerable<int[]> Stretches(double[] ys) =>
        from first in Enumerable.Range(0, ys.Length)
        where !double.IsNaN(ys[first]) && (first == 0 || double.IsNaN(ys[first - 1]))
        select Enumerable.Range(first, ys.Length - first).TakeWhile(i => !double.IsNaN(ys[i])).ToArray();

    private IEnumerable<(double X, double Y)> Outline(int[] shown, Func<int, double> y) =>
        shown.SelectMany(i => X[i..(i + Steps + 1)].Select(x => (x, y(i))));
}
