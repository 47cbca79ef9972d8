namespace JetRecoil.Analysis;

/// <summary>The distribution of one observable, or the jet rates, for all showers and couplings of a run.</summary>
internal static class HistogramFigure
{
    public static Figure Draw(RunResults results, string observable)
    {
        Histogram[] histograms =
        [
            .. results.Histograms.Where(histogram => histogram.Layout.Observable == observable).GroupBy(histogram => (histogram.Layout.Shower, histogram.Layout.AlphaS))
                .Select(strips => strips.Aggregate((a, b) => a with { Bins = [.. a.Bins.Zip(b.Bins, (x, y) => x + y)] })),
        ];
        RunSpec spec = results.Spec;
        HistogramLayout layout = histograms[0].Layout;
        bool aroundCut = spec.Kind == RunKind.Scan && layout.Axis == AxisKind.LnValue, lund = layout.EtaStrip is not null;
        bool counted = results.Catalogue.Observable(observable) is Multiplicity or PartonCount or QuarkCount;
        bool logX = layout.Axis == AxisKind.Value && Binning.LooksLogarithmic(layout.Edges);
        double[] couplings = [.. histograms.Select(histogram => histogram.Layout.AlphaS).Distinct()];

        Trace[] traces = [.. histograms.Select(histogram =>
        {
            (string shower, double alphaS) = (histogram.Layout.Shower, histogram.Layout.AlphaS);
            int place = Array.IndexOf(spec.Showers, shower);
            double origin = aroundCut ? spec.Lambda!.Value / alphaS : counted && !logX ? 0.5 : 0;

            // Over the cut a scan's events are incomplete, so only what lies under it is drawn.
            double[] edges = [.. histogram.Layout.Edges.Where(edge => !aroundCut || edge <= origin).Select(edge => logX ? Math.Log10(edge) : edge - origin)];
            double norm = aroundCut ? histogram.Under(origin).SumW.Value : histogram.Events * (lund ? 2.0 : 1);
            Estimate[] density = [.. edges.Zip(edges.Skip(1), histogram.Bins.Skip(1)).Select(bin => bin.Third.Entries == 0
                ? default
                : new Estimate(bin.Third.SumW.Value / norm / (bin.Second - bin.First), Math.Sqrt(bin.Third.SumW2.Value) / norm / (bin.Second - bin.First)))];
            SeriesStyle style = PlotStyle.Series(couplings.Length > 1 ? Array.IndexOf(couplings, alphaS) : place);
            return new Trace(couplings.Length > 1 ? Invariant($"{shower}, αₛ = {alphaS}") : shower, style.Colour, PlotStyle.Series(place).Dash, edges, density);
        })];
        int FirstShowerAt(double alphaS) => Array.FindIndex(histograms, other => other.Layout.AlphaS == alphaS && other.Layout.Shower == spec.Showers[0]);
        traces = [.. traces.Select((trace, i) => FirstShowerAt(histograms[i].Layout.AlphaS) is >= 0 and int first && first != i ? trace with { Baseline = traces[first] } : trace)];

        (string x, string y) = aroundCut ? ($"ln {observable} − L", "(1/Σ) dΣ/d ln V, under the cut")
            : lund ? ("ln kₜ/Q", "primary emissions per jet and unit of ln kₜ")
            : (observable, logX ? "dP/d log₁₀ V" : counted ? "probability" : "dP/dV");
        return new Overlay(Title(results, observable), x, y, RatioLabel(spec), traces) { LogX = logX }.Draw();
    }

    public static Figure DrawJetRates(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        JetRateSummary[] rates = [.. summary.JetRates.Where(rate => rate.AlphaS == summary.JetRates[0].AlphaS)];
        Trace ToTrace(JetRateSummary rate) => new(
            Invariant($"{rate.Jets} jets, {rate.Shower}"),
            PlotStyle.Series(rate.Jets - 2).Colour,
            PlotStyle.Series(Array.IndexOf(spec.Showers, rate.Shower)).Dash,
            [.. rate.YCut.Select(y => Math.Log10(y))],
            [.. rate.Rate.Zip(rate.Error, (value, error) => new Estimate(value, error))]);
        Trace[] traces = [.. rates.Select(rate => ToTrace(rate) with
        {
            Baseline = rates.Where(other => other != rate && other.Jets == rate.Jets && other.Shower == spec.Showers[0]).Select(ToTrace).FirstOrDefault(),
        })];
        string name = spec.AlphaS!.Length > 1 ? Invariant($"jet rates at αₛ = {rates[0].AlphaS}") : "jet rates";
        return new Overlay(Title(results, name), "Durham resolution y", "share of events", RatioLabel(spec), traces) { LogX = true, LogY = false }.Draw();
    }

    public static string Title(RunResults results, string subject) =>
        $"{subject}: {results.Spec.Label()}{(results.Spec.Energy is { } energy ? Invariant($", {energy} GeV, parton level") : "")}{(results.Complete ? "" : " (partial)")}";

    private static string RatioLabel(RunSpec spec) => $"ratio to {spec.Showers[0]}";
}
