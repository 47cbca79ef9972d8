namespace JetRecoil.Reports;

/// <summary>YODA's Histo1D, version 2, with weights divided by the number of events.</summary>
internal static class YodaWriter
{
    /// <summary>A file has no header of its own, so every block names the run, and the first has its spec.</summary>
    public static IEnumerable<string> Blocks(IEnumerable<Histogram> histograms, Provenance run) =>
        histograms
            .SelectMany(HistogramNames.WithVariations)
            .Select((each, i) => Block(each.Histogram, each.Variation, run, withSpec: i == 0));

    private static string Block(Histogram histogram, string? variation, Provenance run, bool withSpec)
    {
        HistogramLayout layout = histogram.Layout;
        string path = HistogramNames.Path(layout, variation);
        (string Key, object? Value)[] ofRun =
        [
            ("alphaS", layout.AlphaS),
            ("lambda", run.Spec.LambdaOf(layout)),
            .. run.Fields(),
            ("spec", withSpec ? WithoutKeywords(run.ShortSpec()) : null),
        ];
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
            $"XLabel: {Yaml(HistogramNames.AxisLabel(layout))}",
            Invariant($"ScaledBy: {scale:e16}"),
            Invariant($"Events: {histogram.Events}"),
            Invariant($"LnScale: {layout.LnScale}"),
            Invariant($"FormatVersion: {RunSummary.CurrentFormat}"),
            .. from field in ofRun
            where field.Value is not null
            select $"{char.ToUpperInvariant(field.Key[0])}{field.Key[1..]}: {Yaml(field.Value)}",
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

    private static string Yaml(object value) =>
        value switch
        {
            string text => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'",
            bool flag => flag ? "1" : "0",
            _ => Invariant($"{value}"),
        };

    /// <summary>YODA's reader acts on these words anywhere in a line, even in a run's name. JSON can escape the space.</summary>
    private static string WithoutKeywords(string json) =>
        json.Replace("BEGIN ", @"BEGIN\u0020", StringComparison.Ordinal)
            .Replace("END ", @"END\u0020", StringComparison.Ordinal);
}
