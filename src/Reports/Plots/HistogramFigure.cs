using System.Globalization;

namespace JetRecoil.Reports;

/// <summary>The distribution of one observable, or the jet rates, for the showers and couplings of a run.</summary>
internal static class HistogramFigure
{
    /// <summary>A smaller share of entries outside the bins is usual, and gets no note.</summary>
    private const double NotableShare = 0.1;

    /// <summary>With more showers, each jet rate gets a panel of its own.</summary>
    private const int MostWithAllRates = 3;

    public static Figure Draw(RunResults results, string observable)
    {
        // The strips of a Lund plane are added up.
        RunSpec spec = results.Spec;
        Histogram[] histograms =
        [
            .. from own in results.Histograms.Where(histogram => histogram.Layout.Observable == observable)
            group own by own.Layout.Shower into shower
            from strips in shower.GroupBy(SettingOf)
            select strips.Aggregate((a, b) => a.PlusBinsOf(b)),
        ];
        HistogramLayout layout = histograms[0].Layout;
        var view = HistogramView.Of(results, observable, layout.Edges);
        Trace[] traces = WithBaselines(histograms.Select(histogram => ToTrace(spec, view, histogram)));
        (Pane[] panes, Label? note) = Facets.Of(traces, layout.Lambda is null ? Notation.AlphaS : Notation.Lambda);

        // In a test of accuracy most events lie over the cut by design, so only a physical run gets these notes.
        Label?[] outside = spec.Kind == RunKind.Distributions ? Outside(histograms, spec) : [];
        bool ofSlice = observable == Slice.SpecName && view.UnderCut;
        Label? hint = Label.If(ofSlice, $"Near the limit, the slice is either empty or far over the cut.");
        var overlay = new Overlay(view, panes, RatioNote(spec), [note, .. outside]);
        overlay = overlay with { Emptiness = Label.Join(" ", [overlay.Emptiness, hint, .. outside]) };
        return overlay.Draw(Notation.Title(observable, spec), Conditions.Of(results, [observable]));
    }

    public static Figure DrawJetRates(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        double alphaS = summary.JetRates[0].AlphaS;
        bool together = spec.Showers.Length <= MostWithAllRates;
        Trace ToTrace(JetRateSummary rate, Label name)
        {
            double[] xs = Array.ConvertAll(rate.Cuts, Math.Log10);
            return new($"{rate.Shower}", spec.Showers.IndexOf(rate.Shower), xs, Trace.Estimates(rate.Rate, rate.Error))
            {
                Variations = [.. rate.Variations?.Values ?? []],
                Quantity = together ? name : null,
            };
        }

        Pane[] panes =
        [
            .. from rates in summary.JetRates.Where(rate => rate.AlphaS == alphaS).GroupBy(rate => rate.Jets)
            let name = (Label)$"$R_[{rates.Key}]$"
            select new Pane(name, WithBaselines(rates.Select(rate => ToTrace(rate, name)))),
        ];
        (Label cut, Label title) = spec.SqrtS is null
            ? ($"Durham $y$_[cut]", $"Durham jet rates")
            : ((Label)$"$p_[t]$_[,cut]/GeV", (Label)$"Jet rates");
        var view = new HistogramView(cut, $"$n$-jet rate $R_[n]$", LogX: true, LogY: false);
        panes = together ? [new(null, [.. panes.SelectMany(pane => pane.Traces)])] : panes;
        return new Overlay(view, panes, RatioNote(spec)).Draw(title, Conditions.Of(results, [], alphaS));
    }

    /// <summary>It is λ in a run that can have several, and else α_s.</summary>
    private static double SettingOf(Histogram histogram) => histogram.Layout.Lambda ?? histogram.Layout.AlphaS;

    private static Label RatioNote(RunSpec spec) => $"Ratios are to {spec.Showers[0]}.";

    /// <summary>The baseline of each later shower is the first shower's trace of the same setting.</summary>
    private static Trace[] WithBaselines(IEnumerable<Trace> traces)
    {
        List<Trace> all = [.. traces];
        Trace? First(Trace own) => all.Find(other => other.Series == 0 && other.Setting == own.Setting);
        return [.. all.Select(trace => trace.Series == 0 ? trace : trace with { Baseline = First(trace)?.Y })];
    }

    private static Trace ToTrace(RunSpec spec, HistogramView view, Histogram histogram)
    {
        HistogramLayout layout = histogram.Layout;
        double lnCut = spec.LambdaOf(layout) / layout.AlphaS ?? 0;
        double norm =
            view.UnderCut ? histogram.Under(lnCut).SumW.Value
            : HistogramView.IsWeighted(spec, layout.Observable) ? histogram.Total.SumW.Value
            : (layout.EtaStrip is null ? 1 : 2.0) * histogram.Events;

        // One event gives no estimate of an error.
        Estimate Weight(Bin bin) => new(bin.SumW.Value, histogram.Events > 1 ? Math.Sqrt(bin.SumW2.Value) : 0);
        int series = spec.Showers.IndexOf(layout.Shower);
        Trace Of(Histogram own) =>
            view.ToTrace($"{layout.Shower}", series, layout.Edges, lnCut, norm, i => Weight(own.Bins[i + 1]));
        return Of(histogram) with
        {
            Setting = SettingOf(histogram),
            Variations = [.. histogram.Variations.Select(each => Array.ConvertAll(Of(each.Histogram).Y, y => y.Value))],
        };
    }

    /// <summary>Notes on the entries under and over the bins, where they are many.</summary>
    private static Label?[] Outside(Histogram[] histograms, RunSpec spec)
    {
        Label? Note(Index bin, string flow, string relation, double edge)
        {
            double all = histograms.Sum(histogram => (double)histogram.EntriesUnder(double.PositiveInfinity));
            double share = histograms.Sum(histogram => (double)histogram.Bins[bin].Entries) / all;
            string entries = share == 1 ? "All entries" : Invariant($"{Math.Floor(100 * share)}% of the entries");
            double rounded = double.Parse(Invariant($"{edge:G3}"), CultureInfo.InvariantCulture);
            Label value = Notation.Value(histograms[0].Layout.Observable, spec);
            return Label.If(share >= NotableShare, $"{entries} are in the {flow}, ${value} {relation} {rounded}$.");
        }

        return
        [
            Note(0, "underflow", "<", histograms.Max(histogram => histogram.Layout.Edges[0])),
            Note(^1, "overflow", "≥", histograms.Min(histogram => histogram.Layout.Edges[^1])),
        ];
    }
}
