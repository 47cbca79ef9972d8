namespace JetRecoil.Reports;

/// <summary>YODA's Histo1D, version 2, with weights divided by the number of events. It holds only names, which are plain.</summary>
internal static class YodaWriter
{
    /// <summary>Variations follow under the same path with their name in brackets, as Rivet writes them.</summary>
    public static string Blocks(Histogram histogram, bool partial) =>
        Block(histogram, "", partial)
        + string.Concat(histogram.Variations.Select(each => Block(each.Histogram, $"[{each.Name}]", partial)));

    private static string Block(Histogram histogram, string variation, bool partial)
    {
        HistogramLayout layout = histogram.Layout;
        string strip = layout.EtaStrip is var (low, high) ? Invariant($"_eta{low}to{high}") : "";
        string lambda = layout.Lambda is null ? "" : Invariant($"/lambda{layout.Lambda}");
        string path = Invariant(
            $"/JetRecoil/{layout.Shower}/alphaS{layout.AlphaS}{lambda}/{layout.Observable}{strip}{variation}"
        );
        string axis =
            layout.Axis == AxisKind.Value ? layout.Observable
            : layout.EtaStrip is null ? $"ln {layout.Observable}"
            : "ln kt";
        double scale = 1.0 / histogram.Events;
        string Sums(Bin bin) =>
            Invariant(
                $"{scale * bin.SumW.Value:e16}\t{scale * scale * bin.SumW2.Value:e16}\t{scale * bin.SumWX.Value:e16}\t{scale * bin.SumWX2.Value:e16}\t{bin.Entries}"
            );

        // YODA cannot mark a bin as meaningless, so what a weighted histogram holds over its cut is left out.
        Bin overflow = double.IsFinite(layout.ProbabilityUpTo) ? default : histogram.Bins[^1];
        IEnumerable<string> rows = layout
            .Edges.Zip(layout.Edges.Skip(1), histogram.Bins.Skip(1))
            .Select(bin => Invariant($"{bin.First:e16}\t{bin.Second:e16}\t{Sums(bin.Third)}"));
        string[] lines =
        [
            $"BEGIN YODA_HISTO1D_V2 {path}",
            $"Path: {path}",
            $"Title: {layout.Observable}",
            "Type: Histo1D",
            $"XLabel: {axis}",
            Invariant($"ScaledBy: {scale:e16}"),
            Invariant($"Events: {histogram.Events}"),
            Invariant($"LnScale: {layout.LnScale}"),
            Invariant($"Partial: {(partial ? 1 : 0)}"),
            Invariant($"FormatVersion: {RunSummary.CurrentFormat}"),
            "---",
            "# ID\tID\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries",
            $"Total\tTotal\t{Sums(histogram.Under(layout.ProbabilityUpTo))}",
            $"Underflow\tUnderflow\t{Sums(histogram.Bins[0])}",
            $"Overflow\tOverflow\t{Sums(overflow)}",
            "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries",
            .. rows,
            "END YODA_HISTO1D_V2\n\n",
        ];
        return string.Join('\n', lines);
    }
}
