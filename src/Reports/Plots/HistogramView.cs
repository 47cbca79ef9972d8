namespace JetRecoil.Reports;

/// <summary>How one kind of histogram is shown: its axes, and where its edges are drawn on them.</summary>
internal sealed record HistogramView(Label XLabel, Label YLabel, bool LogX = false, bool LogY = true)
{
    /// <summary>A bin is drawn centred on its whole number.</summary>
    public bool Counts { get; init; }

    /// <summary>Edges are logarithms, drawn less the cut L and only up to it, since over it a test's events are incomplete.</summary>
    public bool UnderCut { get; init; }

    public static HistogramView Of(RunResults results, string name, double[] edges)
    {
        Observable? known = results.Catalogue.KnownObservables.FirstOrDefault(observable => observable.Name == name);
        Label value = Notation.Value(name, results.Spec);
        Label operand = Notation.Operand(name, results.Spec);
        bool physical = results.Spec.Kind == RunKind.Distributions;
        Label cut = known is null or { Normalisation: 1 } ? operand : $"({value}/{known.Normalisation:G6})";
        if (known is EventShape { Unfitness: null, ForOneGluon.Power: not 1 and var power })
        {
            cut = $"{cut}/{power:G6}";
        }

        return name == LundDensity.SpecName ? new(value, $"d$N$/d {value} per jet")
            : Observables.IsAngle(name) && physical ? new(value, $"d$N$/d{value} per event", LogY: false)
            : Observables.IsAngle(name) ? new(value, $"(1/Σ) dΣ/d{value}", LogY: false)
            : IsWeighted(results.Spec, name) ? new($"ln {cut} − $L$", $"(1/Σ) dΣ/d ln {operand}") { UnderCut = true }
            : Binning.LooksLogarithmic(edges) ? new(value, $"d$P$/d log_[10] {operand}", LogX: true)
            : known is Multiplicity or PartonCount or QuarkCount or BeamHistory { Power: 0 }
                ? new(value, $"probability") { Counts = true }
            : new(value, $"d$P$/d{operand}");
    }

    /// <summary>Whether its weights add up to Σ, and not to a number of events.</summary>
    public static bool IsWeighted(RunSpec spec, string observable) =>
        spec.Kind != RunKind.Distributions
        && observable != Multiplicity.SpecName
        && !(spec.Born is not null && BeamHistory.IsNamed(observable));

    /// <summary>The trace of the bins between these edges: the weight of each, over its width as drawn and over the norm.</summary>
    public Trace ToTrace(Label name, int series, double[] edges, double lnCut, double norm, Func<int, Estimate> weight)
    {
        double Place(double edge) =>
            UnderCut ? edge - lnCut
            : LogX ? Math.Log10(edge)
            : Counts ? edge - 0.5
            : edge;
        double[] xs = Array.FindAll(Array.ConvertAll(edges, Place), x => !UnderCut || x <= 0);
        var ys = new Estimate[Math.Max(xs.Length - 1, 0)];
        for (int i = 0; i < ys.Length; i++)
        {
            double area = norm * (xs[i + 1] - xs[i]);
            ys[i] = weight(i) == default ? default : new(weight(i).Value / area, weight(i).Error / area);
        }

        return new Trace(name, series, xs, ys);
    }
}
