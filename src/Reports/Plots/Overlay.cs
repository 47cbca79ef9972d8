namespace JetRecoil.Reports;

/// <summary>The traces that share a panel.</summary>
internal sealed record Pane(Label? Title, Trace[] Traces);

/// <summary>Traces over one another, with panels of ratios and pulls under them where they have any.</summary>
internal sealed record Overlay(Label XLabel, Label YLabel, Pane[] Panes)
{
    /// <summary>A logarithmic axis shows at most this many decades under the peak.</summary>
    private const double Decades = 5;

    private const int MostInStrip = 4;

    /// <summary>The xs are log₁₀ of what the axis is labelled with.</summary>
    public bool LogX { get; init; }

    public bool LogY { get; init; } = true;

    public bool Counts { get; init; }

    /// <summary>What the ratios are, to stand under the key if there are any.</summary>
    public Label? RatioNote { get; init; }

    public Label[] Notes { get; init; } = [];

    /// <summary>Why the traces are all zero. It is shown only if they are.</summary>
    public Label Emptiness { get; init; } = $"No event lies in the bins.";

    private IEnumerable<Trace> Traces => Panes.SelectMany(pane => pane.Traces);

    public Figure Draw(Label title, params Label[] conditions)
    {
        bool empty = !Traces.Any(trace => trace.Filled().Any());
        (int width, int columns) = Facets.Layout(empty ? 1 : Panes.Length);
        var figure = new Figure(width);
        figure.AddHeading(title, conditions);
        double[] xs = [.. Traces.SelectMany(trace => empty ? trace.X : trace.Filled()).DefaultIfEmpty()];
        var x = new Axis(xs.Min(), xs.Max(), XLabel) { Logarithmic = LogX, Counts = Counts };
        if (empty)
        {
            var y = new Axis(0, 1, YLabel) { Marks = [] };
            figure.AddGrid([new Tower(null, x, new Storey(y, 200, panel => panel.Say(Emptiness)))], columns);
            figure.Describe(Emptiness);
            return figure;
        }

        figure.AddGrid(Towers(x, evenly: columns > 1), columns);
        figure.AddKey(Facets.Key(Traces.Select(trace => (trace.Name, trace.Series))));
        Label[] notes =
        [
            .. Traces.Any(trace => trace.Baseline is not null) && RatioNote is { } ratios ? [ratios] : (Label[])[],
            .. Traces.Any(trace => trace.Variations is not [])
                ? [$"Bands: the scale of {Notation.AlphaS} halved and doubled."]
                : (Label[])[],
            .. Notes,
        ];
        figure.AddText(Label.Join(" ", notes));
        return figure;
    }

    private static void AddPulls(Panel panel, Pane pane)
    {
        panel.AddBox(panel.X.Low, panel.X.High, -Pulls.Usual, Pulls.Usual, PlotStyle.Shade);
        panel.AddLevel(0);
        foreach (Trace trace in pane.Traces)
        {
            panel.AddMarkers(
                from pull in (trace.Pulls ?? []).Index()
                where double.IsFinite(pull.Item)
                select (trace.Centre(pull.Index), Pulls.Shown(pull.Item)),
                Pulls.Style,
                size: 6
            );
        }
    }

    private Tower[] Towers(Axis x, bool evenly)
    {
        Axis main = MainAxis();

        // A lone panel has the room to part many ratios, so that those which share a strip differ in their dashes.
        bool parted = Panes is [{ Traces: var lone }] && Trace.SeriesIn(lone) > MostInStrip;
        (Label?, int) StripOf(Trace trace) => (trace.Quantity, parted ? trace.Series / PlotStyle.Dashes : 0);
        (Axis Axis, (Label?, int) Strip)[] ratios =
        [
            .. from trace in Traces
            where trace.HasRatio
            group trace by trace.Quantity into own
            let axis = RatioStrip.AxisOf(own)
            from strip in own.Select(StripOf).Distinct()
            select (axis, strip),
        ];
        Axis[] pulls = Traces.Any(trace => trace.Pulls is not null)
            ? [Pulls.Around(Traces.SelectMany(trace => trace.Pulls ?? []))]
            : [];
        return
        [
            .. Panes.Select(pane => new Tower(
                pane.Title,
                x,
                [
                    new Storey(main, Panes.Length == 1 ? 250 : 190, panel => AddTraces(panel, pane)),
                    .. ratios
                        .Where(_ => evenly || pane.Traces.Any(trace => trace.HasRatio))
                        .Select(ratio => new Storey(
                            ratio.Axis,
                            ratios.Length > 1 || Panes.Length > 1 ? 76 : 100,
                            panel =>
                                RatioStrip.Fill(
                                    panel,
                                    Array.FindAll(pane.Traces, trace => StripOf(trace) == ratio.Strip)
                                )
                        )),
                    .. pulls.Select(axis => new Storey(axis, 70, panel => AddPulls(panel, pane))),
                ]
            )),
        ];
    }

    private Axis MainAxis()
    {
        double[] positive = [.. Traces.SelectMany(trace => trace.Y).Select(y => y.Value).Where(y => y > 0)];
        double peak = positive.Concat(Traces.SelectMany(trace => trace.Variations.SelectMany(ys => ys))).Max();
        double low = Math.Max(Math.Log10(positive.Min()) - 0.7, Math.Log10(peak) - Decades);
        return LogY
            ? new Axis(low, Math.Log10(peak) + 0.4, YLabel) { Logarithmic = true }
            : new Axis(0, 1.12 * peak, YLabel);
    }

    private static void AddTraces(Panel panel, Pane pane)
    {
        Trace[] traces = Array.FindAll(pane.Traces, trace => !trace.OnlyCompared);
        Array.ForEach(traces, trace => trace.AddBand(panel, (_, y) => panel.Y.Place(y)));
        Array.ForEach(traces, trace => trace.AddLine(panel, trace.Y, Trace.SeriesIn(pane.Traces)));
        foreach (IGrouping<Label?, Trace> quantity in pane.Traces.GroupBy(trace => trace.Quantity))
        {
            // Beside its falling flank, where a jet rate stands clear of the others.
            (double X, double Y)[] points =
            [
                .. from trace in quantity
                from y in trace.Y.Index()
                where y.Item.Value > 0 && panel.X.Share(trace.Centre(y.Index)) < 0.85f
                select (trace.Centre(y.Index), panel.Y.Place(y.Item.Value)),
            ];
            if (quantity.Key is { } name && points is not [])
            {
                double half = (panel.Y.Low + points.Max(point => point.Y)) / 2;
                (double x, double y) = points.Where(point => point.Y >= half).MaxBy(point => point.X);
                panel.Write($" {name}", x, y, share: 0, raise: x == points.Max(point => point.X) ? -12 : 8);
            }
        }
    }
}
