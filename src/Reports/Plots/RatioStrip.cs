namespace JetRecoil.Reports;

/// <summary>The panel under an overlay, with each trace and band over its baseline.</summary>
internal static class RatioStrip
{
    /// <summary>Ratios less certain than this would only fill the panel with noise.</summary>
    private const double LargestError = 0.15;

    /// <summary>If a ratio lies further from 1, the axis is logarithmic.</summary>
    private const double LinearReach = 0.7;

    /// <summary>For the traces of one quantity.</summary>
    public static Axis AxisOf(IGrouping<Label?, Trace> traces)
    {
        Label title = traces.Key is null ? $"ratio" : (Label)$"{traces.Key} ratio";
        Estimate[] ratios = [.. traces.SelectMany(Ratios).Where(ratio => double.IsFinite(ratio.Value))];
        if (ratios.Any(ratio => Math.Abs(ratio.Value - 1) > LinearReach))
        {
            double[] logs = [0, .. ratios.Select(ratio => Math.Log10(ratio.Value))];
            double margin = 0.15 * (logs.Max() - logs.Min());
            return new Axis(logs.Min() - margin, logs.Max() + margin, title) { Logarithmic = true };
        }

        double reach = traces
            .SelectMany(trace => trace.Variations.SelectMany(ys => ys.Select((y, i) => BandRatio(trace, i, y))))
            .Where(double.IsFinite)
            .Select(ratio => Math.Min(Math.Abs(ratio - 1), LinearReach))
            .Concat(ratios.Select(ratio => Math.Abs(ratio.Value - 1) + ratio.Error))
            .Append(0.05)
            .Max();
        return new Axis(1 - 1.1 * reach, 1 + 1.1 * reach, title);
    }

    public static void Fill(Panel panel, Trace[] traces)
    {
        double one = panel.Y.Place(1);
        panel.AddLevel(one);
        Array.ForEach(traces, trace => trace.AddBand(panel, (i, y) => panel.Y.Place(BandRatio(trace, i, y))));
        Array.ForEach(traces, trace => trace.AddLine(panel, Ratios(trace), Trace.SeriesIn(traces)));
        bool blank = traces.All(trace => trace.Variations is [] && Ratios(trace).All(y => double.IsNaN(y.Value)));
        if (blank && traces.Any(trace => trace.Baseline is not null))
        {
            panel.Write($"none is known to {100 * LargestError}%", (panel.X.Low + panel.X.High) / 2, one, raise: 12);
        }
    }

    private static Estimate[] Ratios(Trace trace) =>
        [
            .. trace.Y.Zip(
                trace.Baseline ?? [],
                (a, b) =>
                    double.Hypot(a.Error / a.Value, b.Error / b.Value) is < LargestError and double error
                        ? new Estimate(a.Value / b.Value, a.Value / b.Value * error)
                        : new Estimate(double.NaN, 0)
            ),
        ];

    private static double BandRatio(Trace trace, int i, double y) =>
        (trace.Baseline ?? trace.Y)[i] is var by && by.Error / by.Value < LargestError ? y / by.Value : double.NaN;
}
