namespace JetRecoil.Reports;

/// <summary>What the files call a histogram and its axis.</summary>
internal static class HistogramNames
{
    /// <summary>A variation has its name in brackets, as Rivet writes it.</summary>
    public static string Path(HistogramLayout layout, string? variation)
    {
        string strip = layout.EtaStrip is var (low, high) ? Invariant($"_eta{low}to{high}") : "";
        string lambda = layout.Lambda is null ? "" : Invariant($"/lambda{layout.Lambda}");
        string weight = variation is null ? "" : $"[{variation}]";
        return Invariant(
            $"/JetRecoil/{layout.Shower}/alphaS{layout.AlphaS}{lambda}/{layout.Observable}{strip}{weight}"
        );
    }

    /// <summary>The histogram, and then its variations by name.</summary>
    public static IEnumerable<(string? Variation, Histogram Histogram)> WithVariations(Histogram histogram) =>
        histogram.Variations.Select(each => ((string?)each.Name, each.Histogram)).Prepend((null, histogram));

    /// <summary>What the edges measure, in ASCII: ln(sqrt(y23)).</summary>
    public static string Axis(HistogramLayout layout)
    {
        string value = layout.Observable switch
        {
            "y23" => "sqrt(y23)",
            "thrust" => "1-T",
            LundDensity.SpecName => "kt/Q",
            var name => SpinAngle.IsNamed(name) ? "dpsi" : name,
        };
        return layout.Axis == AxisKind.Value ? value : $"ln({value}{Divisor(layout)})";
    }

    /// <summary>The same with LaTeX mathematics, which Rivet's and matplotlib's labels take.</summary>
    public static string AxisLabel(HistogramLayout layout) =>
        (layout.EtaStrip is null ? ObservableSymbols.OnAxis(layout.Observable)?.Math : "k_t/Q") switch
        {
            null => Axis(layout),
            var value when layout.Axis == AxisKind.Value => $"${value}$",
            var value => $@"$\ln({value}{Divisor(layout)})$",
        };

    private static string Divisor(HistogramLayout layout) =>
        Observables.OnRequest.FirstOrDefault(known => known.Name == layout.Observable) is { Normalisation: not 1 } cut
            ? Invariant($"/{cut.Normalisation}")
            : "";
}
