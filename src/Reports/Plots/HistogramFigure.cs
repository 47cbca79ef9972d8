namespace JetRecoil.Reports;

/// <summary>The distribution of one observable, or the jet rates, for all showers and couplings of a run.</summary>
internal static class HistogramFigure
{
    private const string SliceNearLimit = "Near the limit, the slice is either empty or far over the cut.";

    public static Figure Draw(RunResults results, string observable)
    {
        RunSpec spec = results.Spec;
        Histogram[] histograms =
        [
            .. results
                .Histograms.Where(histogram => histogram.Layout.Observable == observable)
                .GroupBy(histogram => (histogram.Layout.Shower, Setting(histogram.Layout)))
                .Select(SumOfStrips),
        ];
        string[] settings = [.. histograms.Select(histogram => Setting(histogram.Layout)).Distinct()];
        View view = ViewOf(results, histograms[0].Layout);

        // With several couplings or values of λ, colour tells those and the dash tells the shower.
        Trace ToTrace(Histogram histogram)
        {
            string shower = histogram.Layout.Shower;
            string setting = Setting(histogram.Layout);
            int place = Array.IndexOf(spec.Showers, shower);
            int colour = settings.Length > 1 ? Array.IndexOf(settings, setting) : place;
            string label = settings.Length > 1 ? $"{shower}, {setting}" : shower;
            double[] edges = view.Edges(histogram.Layout);
            return new Trace(
                label,
                PlotStyle.Series(colour).Colour,
                PlotStyle.Series(place).Dash,
                edges,
                Density(histogram, edges, view.Norm(histogram))
            )
            {
                Variations =
                [
                    .. histogram.Variations.Select(each =>
                        Density(each.Histogram, edges, view.Norm(histogram)).Select(y => y.Value).ToArray()
                    ),
                ],
            };
        }

        Trace? BaselineOf(HistogramLayout layout) =>
            histograms
                .Where(other =>
                    Setting(other.Layout) == Setting(layout)
                    && other.Layout.Shower == spec.Showers[0]
                    && layout.Shower != spec.Showers[0]
                )
                .Select(ToTrace)
                .FirstOrDefault();

        Trace[] traces =
        [
            .. histograms.Select(histogram => ToTrace(histogram) with { Baseline = BaselineOf(histogram.Layout) }),
        ];
        return new Overlay(Title(results, observable), view.XLabel, view.YLabel, RatioLabel(spec), traces)
        {
            LogX = view.LogX,
            LogY = observable != DeltaPsi.SpecName,
            Hint = observable == Slice.SpecName && spec.Kind != RunKind.Distributions ? SliceNearLimit : "",
        }.Draw();
    }

    public static Figure DrawJetRates(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        JetRateSummary[] rates = [.. summary.JetRates.Where(rate => rate.AlphaS == summary.JetRates[0].AlphaS)];
        Trace ToTrace(JetRateSummary rate) =>
            new(
                Invariant($"{rate.Jets} jets, {rate.Shower}"),
                PlotStyle.Series(rate.Jets - 2).Colour,
                PlotStyle.Series(Array.IndexOf(spec.Showers, rate.Shower)).Dash,
                [.. rate.YCut.Select(y => Math.Log10(y))],
                [.. rate.Rate.Zip(rate.Error, (value, error) => new Estimate(value, error))]
            )
            {
                Variations = [.. rate.Variations?.Values ?? []],
            };
        Trace[] traces =
        [
            .. rates.Select(rate =>
                ToTrace(rate) with
                {
                    Baseline = rates
                        .Where(other => other != rate && other.Jets == rate.Jets && other.Shower == spec.Showers[0])
                        .Select(ToTrace)
                        .FirstOrDefault(),
                }
            ),
        ];
        string name = spec.AlphaS!.Length > 1 ? Invariant($"jet rates at αₛ = {rates[0].AlphaS}") : "jet rates";
        return new Overlay(Title(results, name), "Durham resolution y", "share of events", RatioLabel(spec), traces)
        {
            LogX = true,
            LogY = false,
        }.Draw();
    }

    public static string Title(RunResults results, string subject) =>
        $"{subject}: {results.Spec.Label(subject)}{(results.Spec.Energy is { } energy ? Invariant($", {energy} GeV, parton level") : "")}{(results.Complete ? "" : " (partial)")}";

    private static string Setting(HistogramLayout layout) =>
        layout.Lambda is { } lambda ? Invariant($"λ = {lambda}") : Invariant($"αₛ = {layout.AlphaS}");

    private static string RatioLabel(RunSpec spec) => $"ratio to {spec.Showers[0]}";

    private static View ViewOf(RunResults results, HistogramLayout layout)
    {
        string name = layout.Observable;
        if (layout.EtaStrip is not null)
        {
            return new View(
                "ln kₜ/Q",
                "primary emissions per jet and unit of ln kₜ",
                own => own.Edges,
                histogram => 2.0 * histogram.Events
            );
        }

        if (layout.Axis == AxisKind.LnValue)
        {
            // Over the cut a scan's events are incomplete, so only what lies under it is drawn.
            double LnCut(HistogramLayout own) => results.Spec.LambdaOf(own)!.Value / own.AlphaS;
            double normalisation = results.Catalogue.Observable(name).Normalisation;
            return new View(
                normalisation == 1 ? $"ln {name} − L" : Invariant($"ln({name}/{normalisation}) − L"),
                "(1/Σ) dΣ/d ln V, under the cut",
                own => [.. own.Edges.Select(edge => edge - LnCut(own)).Where(x => x <= 0)],
                histogram => histogram.Under(LnCut(histogram.Layout)).SumW.Value
            );
        }

        if (name == DeltaPsi.SpecName)
        {
            return new View("Δψ₁₂", "(1/Σ) dΣ/dΔψ₁₂", own => own.Edges, histogram => histogram.Total.SumW.Value);
        }

        if (Binning.LooksLogarithmic(layout.Edges))
        {
            return new View(
                name,
                "dP/d log₁₀ V",
                own => [.. own.Edges.Select(edge => Math.Log10(edge))],
                histogram => histogram.Events,
                LogX: true
            );
        }

        // A count is drawn centred on its number.
        return results.Catalogue.Observable(name) is Multiplicity or PartonCount or QuarkCount
            ? new View(
                name,
                "probability",
                own => [.. own.Edges.Select(edge => edge - 0.5)],
                histogram => histogram.Events
            )
            : new View(name, "dP/dV", own => own.Edges, histogram => histogram.Events);
    }

    private static Histogram SumOfStrips(IEnumerable<Histogram> strips) => strips.Aggregate((a, b) => a.PlusBinsOf(b));

    private static Estimate[] Density(Histogram histogram, double[] edges, double norm)
    {
        var density = new Estimate[edges.Length - 1];
        foreach ((int i, Bin bin) in histogram.Bins[1..edges.Length].Index().Where(bin => bin.Item.Entries > 0))
        {
            double area = norm * (edges[i + 1] - edges[i]);
            density[i] = new Estimate(bin.SumW.Value / area, Math.Sqrt(bin.SumW2.Value) / area);
        }

        return density;
    }

    /// <summary>How one kind of histogram is shown: where its edges are drawn, and what its weights are divided by.</summary>
    private sealed record View(
        string XLabel,
        string YLabel,
        Func<HistogramLayout, double[]> Edges,
        Func<Histogram, double> Norm,
        bool LogX = false
    );
}
