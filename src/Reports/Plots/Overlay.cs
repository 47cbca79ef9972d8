using ScottPlot;
using ScottPlot.TickGenerators;

namespace JetRecoil.Reports;

/// <summary>One curve of an overlay. With one more x than y it is a histogram; else it is a line through points.</summary>
internal sealed record Trace(string Label, Color Colour, Dash Dash, double[] X, Estimate[] Y)
{
    /// <summary>The trace by which this one is divided in the ratio panel.</summary>
    public Trace? Baseline { get; init; }
}

/// <summary>Traces over one another, with a panel of ratios under them if any has a baseline.</summary>
internal sealed record Overlay(
    string Title,
    string XLabel,
    string YLabel,
    string RatioLabel,
    IReadOnlyList<Trace> Traces
)
{
    private const int Width = 860;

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
        bool ratios = Traces.Any(trace => trace.Baseline is not null);
        int keyHeight = 24 + 24 * ((Traces.Count + 2) / 3),
            height = (ratios ? 640 : 500) + keyHeight;
        double bottom = 1 - (double)keyHeight / height,
            split = ratios ? 0.66 * bottom : bottom;
        var figure = new Figure(Width, height);
        (double left, double right) = XRange();

        Plot main = figure.Panel(bottom: split);
        double[] positive = [.. Traces.SelectMany(trace => trace.Y).Select(y => y.Value).Where(y => y > 0)];
        (double least, double peak) = (positive.Min(), positive.Max());
        (double low, double high) = LogY
            ? (Math.Max(Math.Log10(least) - 0.7, Math.Log10(peak) - Decades), Math.Log10(peak) + 0.4)
            : (0, 1.05 * peak);
        foreach (Trace trace in Traces)
        {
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
            Frame(ratio, RatioLabel, labelled: true, top: 8, new AxisLimits(left, right, 1 - reach, 1 + reach));
        }

        figure.Panel(top: bottom).AsKey(Traces.Select(trace => Curve.Key(trace.Label, trace.Colour, trace.Dash)));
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

    /// <summary>Draws each unbroken stretch of a trace. A NaN is a gap.</summary>
    private static void Add(Plot plot, Trace trace, Estimate[] ys)
    {
        int steps = trace.X.Length - ys.Length;
        for (int first = 0, end; first < ys.Length; first = end + 1)
        {
            int[] shown = [.. Enumerable.Range(first, ys.Length - first).TakeWhile(i => !double.IsNaN(ys[i].Value))];
            end = first + shown.Length;
            if (shown.Length > 0)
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
    }

    /// <returns>How far from 1 the panel should reach.</returns>
    private double AddRatios(Plot plot)
    {
        double reach = 0.05;
        plot.AddLevel(1);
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
