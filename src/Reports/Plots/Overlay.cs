namespace JetRecoil.Reports;

/// <summary>The traces that share a panel.</summary>
internal sealed record Pane(Label? Title, Trace[] Traces);

/// <summary>Traces over one another, with panels of ratios and pulls under them where they have any.</summary>
internal sealed record Overlay(Label XLabel, Label YLabel, Pane[] Panes)
{
    /// <summary>A logarithmic axis shows at most this many decades under the peak.</summary>
    private const double Decades = 5;

    /// <summary>Ratios less certain than this would only fill the panel with noise.</summary>
    private const double LargestRatioError = 0.15;

    /// <summary>A pull beyond this is drawn at the edge, so that one bin cannot flatten all others.</summary>
    private const double LargestPull = 20;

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

    private static bool HasRatio(Trace trace) => trace.Baseline is not null || trace.Variations is not [];

    private static Estimate[] Ratios(Trace trace) =>
        [
            .. trace.Y.Zip(
                trace.Baseline ?? [],
                (a, b) =>
                    double.Hypot(a.Error / a.Value, b.Error / b.Value) is < LargestRatioError and double error
                        ? new Estimate(a.Value / b.Value, a.Value / b.Value * error)
                        : new Estimate(double.NaN, 0)
            ),
        ];

    private static double BandRatio(Trace trace, int i, double y) =>
        (trace.Baseline ?? trace.Y)[i] is var by && by.Error / by.Value < LargestRatioError ? y / by.Value : double.NaN;

    private static int SeriesIn(Trace[] traces) => traces.DistinctBy(trace => trace.Series).Count();

    private static void AddRatios(Panel panel, Trace[] traces)
    {
        panel.AddLevel(1);
        int series = SeriesIn(traces);
        Array.ForEach(traces, trace => trace.AddBand(panel, (i, y) => BandRatio(trace, i, y)));
        Array.ForEach(traces, trace => trace.AddLine(panel, Ratios(trace), series));
    }

    private static void AddPulls(Panel panel, Pane pane)
    {
        panel.AddBox(panel.X.Low, panel.X.High, -2, 2, PlotStyle.Shade);
        panel.AddLevel(0);
        foreach (Trace trace in pane.Traces)
        {
            panel.AddMarkers(
                from pull in (trace.Pulls ?? []).Index()
                where double.IsFinite(pull.Item)
                select (trace.Centre(pull.Index), Math.Clamp(pull.Item, -LargestPull, LargestPull)),
                trace.Style,
                size: 5
            );
        }
    }

    private Tower[] Towers(Axis x, bool evenly)
    {
        Axis main = MainAxis();

        // A lone panel has the room to part many ratios, so that those which share a strip differ in their dashes.
        bool parted = Panes is [{ Traces: var lone }] && SeriesIn(lone) > MostInStrip;
        (Label?, int) StripOf(Trace trace) => (trace.Quantity, parted ? trace.Series / PlotStyle.Dashes : 0);
        (Axis Axis, (Label?, int) Strip)[] ratios =
        [
            .. from trace in Traces
            where HasRatio(trace)
            group trace by trace.Quantity into own
            let axis = RatioAxis(own)
            from strip in own.Select(StripOf).Distinct()
            select (axis, strip),
        ];
        Axis[] pulls = Traces.Any(trace => trace.Pulls is not null) ? [PullAxis()] : [];
        return
        [
            .. Panes.Select(pane => new Tower(
                pane.Title,
                x,
                [
                    new Storey(main, Panes.Length == 1 ? 250 : 190, panel => AddTraces(panel, pane)),
                    .. ratios
                        .Where(_ => evenly || pane.Traces.Any(HasRatio))
                        .Select(ratio => new Storey(
                            ratio.Axis,
                            ratios.Length > 1 || Panes.Length > 1 ? 76 : 100,
                            panel =>
                                AddRatios(panel, Array.FindAll(pane.Traces, trace => StripOf(trace) == ratio.Strip))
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

    private static Axis RatioAxis(IGrouping<Label?, Trace> traces)
    {
        double reach = traces
            .SelectMany(trace =>
                Ratios(trace)
                    .Select(ratio => Math.Abs(ratio.Value - 1) + ratio.Error)
                    .Concat(
                        trace.Variations.SelectMany(ys => ys.Select((y, i) => Math.Abs(BandRatio(trace, i, y) - 1)))
                    )
            )
            .Where(double.IsFinite)
            .Append(0.05)
            .Max();
        reach = Math.Min(1.1 * reach, 0.7);
        return new Axis(1 - reach, 1 + reach, traces.Key is null ? $"ratio" : (Label)$"{traces.Key} ratio");
    }

    private Axis PullAxis()
    {
        double largest = Traces.SelectMany(trace => trace.Pulls ?? []).Where(double.IsFinite).Append(3).Max(Math.Abs);
        double reach = 1.2 * Math.Min(largest, LargestPull);
        return new Axis(-reach, reach, $"pull");
    }

    private void AddTraces(Panel panel, Pane pane)
    {
        double Place(double y) =>
            !LogY ? y
            : y > 0 ? Math.Log10(y)
            : panel.Y.Low - 1;
        Estimate Placed(Estimate y) =>
            new(Place(y.Value), LogY && y.Value > 0 ? y.Error / y.Value / Math.Log(10) : y.Error);
        Array.ForEach(pane.Traces, trace => trace.AddBand(panel, (_, y) => Place(y)));
        Array.ForEach(pane.Traces, trace => trace.AddLine(panel, [.. trace.Y.Select(Placed)], SeriesIn(pane.Traces)));
        foreach (IGrouping<Label?, Trace> quantity in pane.Traces.GroupBy(trace => trace.Quantity))
        {
            // Beside its falling flank, where a jet rate stands clear of the others.
            (double X, double Y)[] points =
            [
                .. from trace in quantity
                from y in trace.Y.Index()
                where y.Item.Value > 0 && panel.X.Share(trace.Centre(y.Index)) is > 0 and < 0.85f
                select (trace.Centre(y.Index), Place(y.Item.Value)),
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
