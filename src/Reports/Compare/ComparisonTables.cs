namespace JetRecoil.Reports;

/// <summary>The tables of a comparison.</summary>
internal static class ComparisonTables
{
    private static readonly Phrase Pulls = " A pull is B − A over the statistical errors of both.";

    /// <summary>Those that have rows, with the headline first.</summary>
    public static ResultTable[] Of(RunComparison both)
    {
        Provenance[] runs = [both.A.Run, both.B.Run];
        ResultTable Values(Quantity quantity, string name, Phrase title) =>
            Columns(both.Values.Where(value => value.Quantity == quantity)).Build(name, title + Pulls, runs);
        ResultTable[] all =
        [
            Values(Quantity.Delta0, "delta0", Phrase.Math("δ(0)", @"\delta(0)") + " of both runs."),
            Values(Quantity.Mean, "means", "Mean values of both runs."),
            Values(Quantity.Delta, "delta", Phrase.Math("δ", @"\delta") + " of both runs, by coupling."),
            Labelled(both.Histograms, one => (one.Observable, one.OfA, one.OfB))
                .Setting("eta_low", Phrase.Math("η", @"\eta") + " from", one => one.EtaLow)
                .Data("eta_high", one => one.EtaHigh)
                .Number("chi2", Phrase.Math("χ²", @"\chi^2"), one => one.Ndf > 0 ? one.Chi2 : null)
                .Number("ndf", "bins", one => one.Ndf)
                .Data("largest_pull", one => LargestPull(one))
                .Shown("largest pull", one => ToATenth(LargestPull(one)))
                .Build(
                    "histograms",
                    "The pulls of each histogram's bins, where both runs have enough entries." + Pulls,
                    runs
                ),
        ];
        return [.. all.Where(table => table.RowCount > 0)];
    }

    private static TableBuilder<ComparedValue> Columns(IEnumerable<ComparedValue> values)
    {
        static bool InPerCent(ComparedValue value) =>
            value.Quantity != Quantity.Mean && value.Observable != Multiplicity.SpecName;
        return Labelled([.. values], value => (value.Observable, value.OfA, value.OfB))
            .Measured("a", "A", value => value.A, InPerCent)
            .Measured("b", "B", value => value.B, InPerCent)
            .Measured("ratio", "B/A", value => value.Ratio)
            .Data("pull", value => value.Pull)
            .Shown("pull", value => ToATenth(value.Pull));
    }

    private static double? LargestPull(ComparedHistogram histogram) =>
        histogram.Bins.MaxBy(bin => Math.Abs(bin.Pull ?? 0))?.Pull;

    private static Phrase ToATenth(double? pull) =>
        pull is null ? Phrase.None : Phrase.Math(Invariant($"{pull:0.0;−0.0;0.0}"), Invariant($"{pull:0.0;-0.0;0.0}"));

    /// <summary>B's settings are shown only where they are not A's.</summary>
    private static TableBuilder<T> Labelled<T>(T[] rows, Func<T, (string Observable, Series A, Series B)> of)
    {
        Phrase Other(T row, Func<Series, double?> setting) =>
            setting(of(row).B) is { } value && value != setting(of(row).A)
                ? Rounded.Number(value, digits: 6)
                : Phrase.None;
        return new TableBuilder<T>(rows)
            .Text("shower", row => of(row).A.Shower)
            .Data("shower_b", row => of(row).B.Shower)
            .Shown("in B", row => of(row).B.Shower == of(row).A.Shower ? Phrase.None : of(row).B.Shower, numeric: false)
            .Observable(row => of(row).Observable)
            .Setting(
                "lambda",
                Phrase.Lambda,
                row => of(row).A.Lambda,
                always: rows.Any(row => of(row).A.Lambda != of(row).B.Lambda)
            )
            .Data("lambda_b", row => of(row).B.Lambda)
            .Shown(Phrase.Lambda + " in B", row => Other(row, series => series.Lambda))
            .Setting(
                "alpha_s",
                Phrase.AlphaS,
                row => of(row).A.AlphaS,
                always: rows.Any(row => of(row).A.AlphaS != of(row).B.AlphaS)
            )
            .Data("alpha_s_b", row => of(row).B.AlphaS)
            .Shown(Phrase.AlphaS + " in B", row => Other(row, series => series.AlphaS));
    }
}
