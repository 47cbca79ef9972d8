using ScottPlot;
using ScottPlot.TickGenerators;

namespace JetRecoil.Reports;

/// <summary>One curve of an overlay. With one more x than y it is a histogram; else it is a line through points.</summary>
internal sealed record Trace(string Label, Color Colour, Dash Dash, double[] X, Estimate[] Y)
{
    /// <summary>The trace by which this one is divided in the ratio panel.</summary>
    public Trace? Baseline { get; init; }

    /// <summary>Other ys. With the trace's own, their envelope is drawn as a band.</summary>
    public double[][] Variations { get; init; } = [];

    public (double Low, double High) Envelope(int i)
    {
        double[] all = [Y[i].Value, .. Variations.Select(ys => ys[i])];
        return (all.Min(), all.Max());
    }
}

/// <summary>Traces over one another, with a panel of ratios under them if any has a baseline or a band.</summary>
internal sealed record Overlay(
    string Title,
    string XLabel,
    string YLabel,
    string RatioLabel,
    IReadOnlyList<Trace> Traces
)
{
    private const int Width = 860;

    private const string BandKey = "bands: the scale of αₛ halved and doubled";

    /// <summary>A logarithmic axis shows at most this many decades under the peak.</summary>
    private const double Decades = 5;

    /// <summary>Ratios less certain than this would only fill the panel with noise.</summary>
    private const double LargestRatioError = 0.15;

    /// <summary>The xs are log₁₀ of what the axis is labelled with.</summary>
    public bool LogX { get; init; }

    public bool LogY { get; init; } = true;

    /// <summary>Why the traces may all be zero. It is shown only if they are.</summary>
    public string Hint { get; init; } = "";

    public Figure Draw() => Traces.SelectMany(trace => trace.Y).Any(y => y.Value > 0) ? DrawTraces() : DrawEmpty();

    private Figure DrawEmpty()
    {
        var figure = new Figure(Width, 120);
        figure.Panel(bottom: 0.5).AsCaption(Title);
        figure.Panel(top: 0.5).AsKey([new LegendItem { LabelText = $"No event lies in the bins. {Hint}" }]);
        return figure;
    }

    private Figure DrawTraces()
    {
        bool bands = Traces.Any(trace => trace.Variations is not []);
        bool compared = Traces.Any(trace => trace.Baseline is not null);
        bool ratios = bands || compared;
        int keyHeight = 24 + 24 * ((Traces.Count + 2) / 3 + (bands ? 1 : 0)),
            height = (ratios ? 640 : 500) + keyHeight;
        double bottom = 1 - (double)keyHeight / height,
            split = ratios ? 0.66 * bottom : bottom;
        var figure = new Figure(Width, height);
        (double left, double right) = XRange();

        Plot main = figure.Panel(bottom: split);
        double[] positive = [.. Traces.SelectMany(trace => trace.Y).Select(y => y.Value).Where(y => y > 0)];
        double least = positive.Min();
        double peak = positive.Concat(Traces.SelectMany(trace => trace.Variations.SelectMany(ys => ys))).Max();
        (double low, double high) = LogY
            ? (Math.Max(Math.Log10(least) - 0.7, Math.Log10(peak) - Decades), Math.Log10(peak) + 0.4)
            : (0, 1.05 * peak);
        foreach (Trace trace in Traces)
        {
            AddBand(main, trace, (_, y) => !LogY ? y : y > 0 ? Math.Log10(y) : low - 1);
            Add(
                main,
                trace,
                [
                    .. trace.Y.Select(y =>
                        !LogY ? y
                        : y.Value > 0 ? new Estimate(Math.Log10(y.Value), y.Error / y.Value / Math.Log(10))
                        : new Estimate(low - 1, 0)
                    ),
                ]
            );
        }

        main.Title(Title);
        Frame(main, YLabel, labelled: !ratios, top: 48, new AxisLimits(left, right, low, high));
        if (LogY)
        {
            main.Axes.Left.TickGenerator = PowersOfTen();
        }

        if (ratios)
        {
            Plot ratio = figure.Panel(top: split, bottom: bottom);
            double reach = AddRatios(ratio);
            string label = compared ? RatioLabel : "ratio to central";
            Frame(ratio, label, labelled: true, top: 8, new AxisLimits(left, right, 1 - reach, 1 + reach));
        }

        IEnumerable<LegendItem> key = Traces.Select(trace => Curve.Key(trace.Label, trace.Colour, trace.Dash));
        figure.Panel(top: bottom).AsKey(bands ? key.Append(new LegendItem { LabelText = BandKey }) : key);
        return figure;
    }

    private static NumericAutomatic PowersOfTen() =>
        new()
        {
            IntegerTicksOnly = true,
            MinorTickGenerator = new LogDecadeMinorTickGenerator(),
            LabelFormatter = power =>
                "10" + string.Concat(Invariant($"{power + 0.0:0}").Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0'])),
        };

    /// <summary>The indices of each unbroken stretch of ys. A NaN is a gap.</summary>
    private static IEnumerable<int[]> Stretches(double[] ys) =>
        from first in Enumerable.Range(0, ys.Length)
        where !double.IsNaN(ys[first]) && (first == 0 || double.IsNaN(ys[first - 1]))
        select Enumerable.Range(first, ys.Length - first).TakeWhile(i => !double.IsNaN(ys[i])).ToArray();

    /// <summary>Draws a trace's envelope, with each y moved to its place by index and value.</summary>
    private static void AddBand(Plot plot, Trace trace, Func<int, double, double> place)
    {
        int steps = trace.X.Length - trace.Y.Length;
        IEnumerable<Coordinates> Edge(int[] shown, Func<int, double> y) =>
            shown.SelectMany(i => trace.X[i..(i + steps + 1)].Select(x => new Coordinates(x, place(i, y(i)))));
        double[] centres = trace.Variations is [] ? [] : [.. trace.Y.Select((y, i) => place(i, y.Value))];
        foreach (int[] shown in Stretches(centres))
        {
            var band = plot.Add.Polygon([
                .. Edge(shown, i => trace.Envelope(i).High),
                .. Edge(shown, i => trace.Envelope(i).Low).Reverse(),
            ]);
            (band.FillColor, band.LineWidth) = (trace.Colour.WithAlpha(0.22), 0);
        }
    }

    private static void Add(Plot plot, Trace trace, Estimate[] ys)
    {
        int steps = trace.X.Length - ys.Length;
        foreach (int[] shown in Stretches([.. ys.Select(y => y.Value)]))
        {
            plot.AddCurve(
                [.. shown.SelectMany(i => trace.X[i..(i + steps + 1)])],
                [.. shown.SelectMany(i => Enumerable.Repeat(ys[i].Value, steps + 1))],
                trace.Colour,
                trace.Dash
            );
            var bars = plot.Add.ErrorBar(
                [.. shown.Select(i => (trace.X[i] + trace.X[i + steps]) / 2)],
                [.. shown.Select(i => ys[i].Value)],
                [.. shown.Select(i => ys[i].Error)]
            );
            (bars.Color, bars.CapSize) = (trace.Colour, 0);
        }
    }

    /// <returns>How far from 1 the panel should reach.</returns>
    private double AddRatios(Plot plot)
    {
        double reach = 0.05;
        plot.AddLevel(1);
        foreach (Trace trace in Traces.Where(trace => trace.Variations is not []))
        {
            Estimate[] by = (trace.Baseline ?? trace).Y;
            double Ratio(int i, double y) =>
                by[i].Error / by[i].Value < LargestRatioError ? y / by[i].Value : double.NaN;
            AddBand(plot, trace, Ratio);
            reach = trace
                .Variations.SelectMany(ys => ys.Select((y, i) => 1.1 * Math.Abs(Ratio(i, y) - 1)))
                .Where(double.IsFinite)
                .Append(reach)
                .Max();
        }

        foreach (Trace trace in Traces.Where(trace => trace.Baseline is not null))
        {
            Estimate[] ratios =
            [
                .. trace.Y.Zip(trace.Baseline!.Y, (a, b) =>
                    double.Hypot(a.Error / a.Value, b.Error / b.Value) is < LargestRatioError and double error
                        ? new Estimate(a.Value / b.Value, a.Value / b.Value * error)
                        : new Estimate(double.NaN, 0)
                ),
            ];
            Add(plot, trace, ratios);
            reach = ratios
                .Where(ratio => !double.IsNaN(ratio.Value))
                .Select(ratio => 1.1 * (Math.Abs(ratio.Value - 1) + ratio.Error))
                .Append(reach)
                .Max();
        }

        return Math.Min(reach, 0.7);
    }

    /// <summary>Empty bins at the ends are left out.</summary>
    private (double Left, double Right) XRange()
    {
        double[] filled =
        [
            .. Traces.SelectMany(trace =>
                trace.Y.Index().Where(y => y.Item.Value > 0).SelectMany(y => trace.X.Skip(y.Index).Take(2))
            ),
        ];
        return filled.Distinct().Count() > 1 ? (filled.Min(), filled.Max()) : (0, 1);
    }

    private void Frame(Plot plot, string label, bool labelled, float top, AxisLimits limits)
    {
        plot.YLabel(label);
        plot.XLabel(labelled ? XLabel : "");
        plot.Axes.Bottom.TickLabelStyle.IsVisible = labelled;
        if (LogX && limits.HorizontalSpan > 1)
        {
            plot.Axes.Bottom.TickGenerator = PowersOfTen();
        }
        else if (LogX)
        {
            plot.Axes.Bottom.TickGenerator = new NumericAutomatic
            {
                LabelFormatter = power => Invariant($"{Math.Pow(10, power):G3}"),
            };
        }

        plot.Layout.Fixed(new PixelPadding(92, 24, labelled ? 58 : 8, top));
        plot.Axes.SetLimits(limits);
    }
}
