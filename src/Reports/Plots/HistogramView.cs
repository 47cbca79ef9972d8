namespace JetRecoil.Reports;

/// <summary>How one kind of histogram is shown: where its edges are drawn, and what its weights are divided by.</summary>
internal sealed record HistogramView(
    Label XLabel,
    Label YLabel,
    Func<HistogramLayout, double[]> Edges,
    Func<Histogram, double> Norm
)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; } = true;

    public bool Counts { get; init; }

    public static HistogramView Of(RunResults results, HistogramLayout layout)
    {
        string name = layout.Observable;
        Observable? known = results.Catalogue.KnownObservables.FirstOrDefault(observable => observable.Name == name);
        (Label value, Label operand) = (Notation.Value(name), Notation.Operand(name));
        if (layout.EtaStrip is not null)
        {
            return new(value, $"d$N$/d {value} per jet", own => own.Edges, histogram => 2.0 * histogram.Events);
        }

        if (layout.Axis == AxisKind.LnValue)
        {
            // Over the cut a scan's events are incomplete, so only what lies under it is drawn.
            double LnCut(HistogramLayout own) => results.Spec.LambdaOf(own)!.Value / own.AlphaS;
            double normalisation = known?.Normalisation ?? 1;
            Label cut = normalisation == 1 ? operand : $"({value}/{normalisation})";
            return new(
                $"ln {cut} − $L$",
                $"(1/Σ) dΣ/d ln {operand}",
                own => [.. own.Edges.Select(edge => edge - LnCut(own)).Where(x => x <= 0)],
                histogram => histogram.Under(LnCut(histogram.Layout)).SumW.Value
            );
        }

        if (Observables.IsAngle(name))
        {
            HistogramView view =
                results.Spec.Kind == RunKind.Distributions
                    ? new(value, $"d$N$/d{value} per event", own => own.Edges, histogram => histogram.Events)
                    : new(value, $"(1/Σ) dΣ/d{value}", own => own.Edges, histogram => histogram.Total.SumW.Value);
            return view with { LogY = false };
        }

        if (Binning.LooksLogarithmic(layout.Edges))
        {
            return new(
                value,
                $"d$P$/d log_[10] {operand}",
                own => [.. own.Edges.Select(edge => Math.Log10(edge))],
                histogram => histogram.Events
            )
            {
                LogX = true,
            };
        }

        // A count is drawn centred on its number.
        return known is Multiplicity or PartonCount or QuarkCount
            ? new(
                value,
                $"probability",
                own => [.. own.Edges.Select(edge => edge - 0.5)],
                histogram => histogram.Events
            )
            {
                Counts = true,
            }
            : new(value, $"d$P$/d{operand}", own => own.Edges, histogram => histogram.Events);
    }

    /// <summary>The histograms of one observable, with the strips of a Lund plane added up.</summary>
    public static Histogram[] Histograms(RunResults results, string observable) =>
        [
            .. results
                .Histograms.Where(histogram => histogram.Layout.Observable == observable)
                .GroupBy(KeyOf)
                .Select(strips => strips.Aggregate((a, b) => a.PlusBinsOf(b))),
        ];

    /// <summary>The setting is λ in a run that can have several, and else α_s.</summary>
    public static (string Shower, double Setting) KeyOf(Histogram histogram) =>
        (histogram.Layout.Shower, histogram.Layout.Lambda ?? histogram.Layout.AlphaS);

    public static Label SettingOf(HistogramLayout layout) => layout.Lambda is null ? Notation.AlphaS : Notation.Lambda;

    public Overlay ToOverlay(Pane[] panes) =>
        new(XLabel, YLabel, panes)
        {
            LogX = LogX,
            LogY = LogY,
            Counts = Counts,
        };

    public Trace ToTrace(Histogram histogram, Label name, int series)
    {
        double[] edges = Edges(histogram.Layout);
        double norm = Norm(histogram);
        return new Trace(name, series, edges, Density(histogram, edges, norm))
        {
            Variations =
            [
                .. histogram.Variations.Select(each =>
                    Density(each.Histogram, edges, norm).Select(y => y.Value).ToArray()
                ),
            ],
        };
    }

    /// <summary>One event gives no estimate of an error.</summary>
    private static Estimate[] Density(Histogram histogram, double[] edges, double norm)
    {
        var density = new Estimate[edges.Length - 1];
        foreach ((int i, Bin bin) in histogram.Bins[1..edges.Length].Index().Where(bin => bin.Item.Entries > 0))
        {
            double area = norm * (edges[i + 1] - edges[i]);
            density[i] = new(bin.SumW.Value / area, histogram.Events > 1 ? Math.Sqrt(bin.SumW2.Value) / area : 0);
        }

        return density;
    }
}
