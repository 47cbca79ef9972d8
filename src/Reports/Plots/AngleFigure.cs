namespace JetRecoil.Reports;

/// <summary>The distribution of Δψ₁₂ or of a spin observable over a flat one, for each shower and λ, with its verdict.</summary>
internal static class AngleFigure
{
    /// <summary>So many curves share one panel, and each has its verdict in the key.</summary>
    private const int MostInKey = 9;

    public static Figure Draw(RunResults results, RunSummary summary, string observable)
    {
        RunSpec spec = results.Spec;
        bool ofSpin = SpinAngle.IsNamed(observable);
        AngleSummary[] all = [.. summary.Angles().Where(series => series.Observable == observable)];
        FitSummary[] fits = [.. summary.Fits.Where(fit => fit.Observable == observable)];
        bool few = all.Length <= MostInKey;
        Trace ToTrace(AngleSummary series, int i)
        {
            FitSummary fit = fits.First(own => own.Shower == series.Shower && own.Lambda == series.Lambda);
            Label? lambda = Label.If(spec.Lambda!.Length > 1, $", $λ = {series.Lambda}$");
            Label verdict = $": {Notation.Delta0(fit)}, {fit.Verdict.ToName()}";
            Label name = Label.Join("", few ? [$"{fit.Shower}", lambda, verdict] : [$"{fit.Shower}"]);
            int style = few ? i : spec.Showers.IndexOf(fit.Shower);
            Estimate[] ratios = Trace.Estimates(series.Ratio, series.Error);
            return new(name, style, series.Edges, ratios) { Setting = series.Lambda };
        }

        Trace[] traces = [.. all.Select(ToTrace)];
        Label numbers = ofSpin
            ? $"Numbers are {Notation.SpinRatio} less the reference's. The grey steps are its means over the bins."
            : (Label)$"Numbers are the deviation in the worst bin.";
        (Pane[] panes, Label? note) = few ? ([new(null, traces)], numbers) : Facets.Of(traces, Notation.Lambda);
        traces = [.. panes.SelectMany(pane => pane.Traces)];

        Label symbol = Notation.Value(observable, spec);
        Label[] quarters = [$"0", $"$π/4$", $"$π/2$", $"$3π/4$", $"$π$"];
        var x = new Axis(0, Math.PI, symbol) { Marks = [.. quarters.Select((at, i) => new Tick(i * Math.PI / 4, at))] };
        double swing = all.Max(series => Math.Abs(series.ReferenceValue));
        var y = Axis.Around(traces.SelectMany(trace => trace.Y), $"ratio to flat", 1 - swing, 1 + swing);
        Label title = ofSpin ? Notation.Title(observable, spec) : $"{symbol} over a flat distribution";
        var figure = new Figure(wide: panes.Length > 2, title, Conditions.Of(results, [observable]));
        Storey StoreyOf(Pane pane) => new(y, few ? 270 : 200, panel => Fill(panel, pane.Traces, all));
        figure.AddGrid([.. panes.Select(pane => new Tower(pane.Title, x, [StoreyOf(pane)]))]);

        Label reference = all.Any(series => series.Lambda != all[0].Lambda)
            ? $"reference, 1 + ({Notation.SpinRatio}) cos $2Δψ$"
            : (Label)$"reference, {Notation.SpinRatio} = {all[0].ReferenceValue:+0.0000;-0.0000}";
        static KeyItem MarkerOnly(KeyItem item) => item with { Style = item.Style with { Dash = Dash.None } };
        IEnumerable<KeyItem> key = Trace.Key(traces);
        figure.AddKey(ofSpin ? [.. key.Select(MarkerOnly), new(reference, PlotStyle.Reference)] : key);
        figure.AddText(note);
        figure.AddReasons(fits);
        return figure;
    }

    /// <summary>The reference is 1 + ratio × cos 2Δψ, with a ratio for each λ. Where that is flat, the results are joined up.</summary>
    private static void Fill(Panel panel, Trace[] traces, AngleSummary[] all)
    {
        double RatioOf(Trace trace) => all.First(series => series.Lambda == trace.Setting).ReferenceValue;
        foreach (Trace trace in traces.DistinctBy(RatioOf))
        {
            double ratio = RatioOf(trace);
            double Mean(double a, double b) => 1 + ratio * (Math.Sin(2 * b) - Math.Sin(2 * a)) / (2 * (b - a));
            Dot[] Step(double low, double high) => [new(low, Mean(low, high)), new(high, Mean(low, high))];
            panel.AddCurve(trace.X.Zip(trace.X[1..], Step).SelectMany(step => step), PlotStyle.Guide);
            if (ratio != 0)
            {
                panel.AddFunction(x => 1 + ratio * Math.Cos(2 * x), PlotStyle.Reference);
            }
        }

        foreach ((int index, Trace trace) in traces.Index())
        {
            // Side by side within a bin, since all sound showers lie on one line.
            double place = 0.5 + 0.7 * PlotStyle.Dodge(index, traces.Length);
            Dot[] dots = [.. trace.Y.Select((y, i) => new Dot(double.Lerp(trace.X[i], trace.X[i + 1], place), y))];
            panel.AddCurve(RatioOf(trace) == 0 ? dots : [], trace.Style with { Width = 1.2f });
            panel.AddPoints(dots, trace.Style, size: 6);
        }
    }
}
