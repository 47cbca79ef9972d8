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
        RunSpec spec = results.Spec;
        Histogram[] histograms = HistogramView.Histograms(results, observable);
        var view = HistogramView.Of(results, histograms[0].Layout);
        Label symbol = HistogramView.SettingOf(histograms[0].Layout);
        Trace ToTrace(Member<Histogram> member)
        {
            (string shower, double setting) = HistogramView.KeyOf(member.Item);
            Histogram? baseline = Array.Find(
                histograms,
                other => shower != spec.Showers[0] && HistogramView.KeyOf(other) == (spec.Showers[0], setting)
            );
            return view.ToTrace(member.Item, member.Name, member.Series) with
            {
                Baseline = baseline is null ? null : view.ToTrace(baseline, member.Name, member.Series).Y,
            };
        }

        Pane[] panes =
        [
            .. Facets
                .Of(histograms, HistogramView.KeyOf, spec.Showers, symbol)
                .Select(facet => new Pane(facet.Title, [.. facet.Members.Select(ToTrace)])),
        ];
        return (
            view.ToOverlay(panes) with
            {
                RatioNote = RatioNote(spec),
                Notes =
                [
                    .. Facets.Note(histograms.Select(histogram => HistogramView.KeyOf(histogram).Setting), symbol),
                    .. Outside(spec, histograms),
                ],
                Emptiness = Emptiness(spec, histograms),
            }
        ).Draw(Notation.Title(observable), Conditions.Of(results, [observable]));
    }

    public static Figure DrawJetRates(RunResults results, RunSummary summary)
    {
        RunSpec spec = results.Spec;
        double alphaS = summary.JetRates[0].AlphaS;
        static Estimate[] Rates(JetRateSummary rate) =>
            [.. rate.Rate.Zip(rate.Error, (value, error) => new Estimate(value, error))];
        Trace[] traces =
        [
            .. from rate in summary.JetRates
            where rate.AlphaS == alphaS
            group rate by rate.Jets into rates
            let quantity = (Label)$"$R_[{rates.Key}]$"
            let baseline = rates.FirstOrDefault(rate => rate.Shower == spec.Showers[0])
            from rate in rates
            select new Trace(
                $"{rate.Shower}",
                Array.IndexOf(spec.Showers, rate.Shower),
                [.. rate.YCut.Select(y => Math.Log10(y))],
                Rates(rate)
            )
            {
                Variations = [.. rate.Variations?.Values ?? []],
                Baseline = baseline is null || baseline == rate ? null : Rates(baseline),
                Quantity = quantity,
            },
        ];
        Pane[] panes =
            spec.Showers.Length <= MostWithAllRates
                ? [new Pane(null, traces)]
                :
                [
                    .. traces
                        .GroupBy(trace => trace.Quantity, trace => trace with { Quantity = null })
                        .Select(rate => new Pane(rate.Key, [.. rate])),
                ];
        return new Overlay($"Durham $y$_[cut]", $"$n$-jet rate $R_[n]$", panes)
        {
            LogX = true,
            LogY = false,
            RatioNote = RatioNote(spec),
        }.Draw($"Durham jet rates", Conditions.Of(results, [], alphaS));
    }

    /// <summary>Why no bin of these histograms has an entry.</summary>
    public static Label Emptiness(RunSpec spec, Histogram[] histograms)
    {
        string hint =
            histograms[0].Layout.Observable == Slice.SpecName && spec.Kind != RunKind.Distributions
                ? " Near the limit, the slice is either empty or far over the cut."
                : "";
        return Label.Join(" ", [$"No event lies in the bins.{hint}", .. Outside(spec, histograms)]);
    }

    private static Label RatioNote(RunSpec spec) => $"Ratios are to {spec.Showers[0]}.";

    /// <summary>In a test of accuracy most events lie over the cut by design, so only a physical run gets this note.</summary>
    private static IEnumerable<Label> Outside(RunSpec spec, Histogram[] histograms)
    {
        double Share(Index bin) =>
            histograms.Sum(histogram => (double)histogram.Bins[bin].Entries)
            / histograms.Sum(histogram => (double)histogram.EntriesUnder(double.PositiveInfinity));
        static Label Entries(double share) =>
            share == 1 ? $"All entries" : (Label)$"{Math.Floor(100 * share)}% of the entries";
        static double Short(double edge) => double.Parse(Invariant($"{edge:G3}"), CultureInfo.InvariantCulture);
        Label value = Notation.Value(histograms[0].Layout.Observable);
        if (spec.Kind == RunKind.Distributions && Share(0) >= NotableShare)
        {
            double edge = histograms.Max(histogram => histogram.Layout.Edges[0]);
            yield return $"{Entries(Share(0))} are in the underflow, ${value} < {Short(edge)}$.";
        }

        if (spec.Kind == RunKind.Distributions && Share(^1) >= NotableShare)
        {
            double edge = histograms.Min(histogram => histogram.Layout.Edges[^1]);
            yield return $"{Entries(Share(^1))} are in the overflow, ${value} ≥ {Short(edge)}$.";
        }
    }
}
