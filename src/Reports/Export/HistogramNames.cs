namespace JetRecoil.Reports;

/// <summary>What the files call a histogram and its axis.</summary>
internal static class HistogramNames
{
    /// <summary>Rivet takes the first part of a path for the name of an analysis.</summary>
    public const string Analysis = "JetRecoil";

    public static string Path(HistogramLayout layout, string? variation)
    {
        string lambda = layout.Lambda is null ? "" : Invariant($"/lambda{layout.Lambda}");
        return Invariant($"/{Analysis}/{layout.Shower}/alphaS{layout.AlphaS}{lambda}/{Leaf(layout)}")
            + Weight(variation);
    }

    /// <summary>Rivet draws no path that is deeper than this.</summary>
    public static string PlotPath(HistogramLayout layout) => $"/{Analysis}/{Leaf(layout)}";

    /// <summary>Paths that differ only after a colon are curves of one plot, whose legend shows that part.</summary>
    public static string CurvePath(HistogramLayout layout, string? variation)
    {
        string lambda = layout.Lambda is null ? "" : Invariant($":lambda={layout.Lambda}");
        return Invariant($"{PlotPath(layout)}:shower={layout.Shower}:alphaS={layout.AlphaS}{lambda}")
            + Weight(variation);
    }

    /// <summary>A test's logarithms are drawn less the cut L, so that all couplings share an axis.</summary>
    public static double CurveOrigin(HistogramLayout layout, RunSpec spec) =>
        layout.Axis == AxisKind.LnValue ? (spec.LambdaOf(layout) ?? 0) / layout.AlphaS : 0;

    /// <summary>The histogram, and then its variations by name.</summary>
    public static IEnumerable<(string? Variation, Histogram Histogram)> WithVariations(Histogram histogram) =>
        histogram.Variations.Select(each => ((string?)each.Name, each.Histogram)).Prepend((null, histogram));

    /// <summary>What the edges measure, in ASCII: ln(sqrt(y23)).</summary>
    public static string Axis(HistogramLayout layout, RunSpec spec)
    {
        string value = layout.Observable switch
        {
            "y23" => "sqrt(y23)",
            "thrust" => "1-T",
            LundDensity.SpecName => "kt/Q",
            var name when ObservableSymbols.IsInGeV(name, spec.SqrtS is not null) => $"{name}/GeV",
            var name => SpinAngle.IsNamed(name) ? "dpsi" : name,
        };
        return layout.Axis == AxisKind.Value ? value : $"ln{Reduced(value, layout, spec)}";
    }

    /// <summary>The same with LaTeX mathematics, which Rivet's and matplotlib's labels take.</summary>
    public static string AxisLabel(HistogramLayout layout, RunSpec spec) =>
        (layout.EtaStrip is null ? ObservableSymbols.OnAxis(layout.Observable)?.Math : "k_t/Q") switch
        {
            null => Axis(layout, spec),
            var value when ObservableSymbols.IsInGeV(layout.Observable, spec.SqrtS is not null) => $"${value}$ [GeV]",
            var value when layout.Axis == AxisKind.Value => $"${value}$",
            var value => $@"$\ln{Reduced(value, layout, spec)}$",
        };

    private static string Leaf(HistogramLayout layout) =>
        layout.Observable + (layout.EtaStrip is var (low, high) ? Invariant($"_eta{low}to{high}") : "");

    /// <summary>A variation has its name in brackets, as Rivet writes it.</summary>
    private static string Weight(string? variation) => variation is null ? "" : $"[{variation}]";

    /// <summary>The tests of accuracy cut on (V/d)^(1/a). The spec tells a plug-in's shape from a built-in one of its name.</summary>
    private static string Reduced(string value, HistogramLayout layout, RunSpec spec)
    {
        var shape =
            Catalogue.BuiltIn.For(spec).KnownObservables.FirstOrDefault(one => one.Name == layout.Observable)
            as EventShape;
        return Invariant($"({value}{(shape is { Normalisation: not 1 and var d } ? Invariant($"/{d:G6}") : "")})")
            + (shape is { ForOneGluon.Power: not 1 and var a } ? Invariant($"/{a:G6}") : "");
    }
}
