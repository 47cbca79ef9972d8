namespace JetRecoil.Reports;

/// <summary>The tables of one run. They need only its summary, so any release's folder has them.</summary>
internal static class SummaryTables
{
    /// <summary>Those that have rows, with the headline first.</summary>
    public static ResultTable[] Of(RunSummary summary)
    {
        var run = Provenance.Of(summary);
        var accuracy = new AccuracyTables(summary, run);
        ResultTable[] all =
        [
            accuracy.Card(),
            accuracy.Fits(),
            accuracy.Points(),
            accuracy.SpinRatios(),
            .. summary.Angles().GroupBy(angle => angle.Observable).Select(accuracy.AngleBins),
            CrossSection(summary, run),
            Means(summary.Means, run),
            JetRates(summary.JetRates, run),
            FixedOrder(summary.FixedOrder, run),
        ];
        return [.. all.Where(table => table.RowCount > 0)];
    }

    public static string NoSuch(string name, IReadOnlyCollection<ResultTable> tables) =>
        $"There is no table {SpecProblem.Quote(name)}. This run has "
        + (tables.Count == 0 ? "none yet." : $"{string.Join(", ", tables.Select(table => table.Name))}.");

    private static ResultTable CrossSection(RunSummary summary, Provenance run) =>
        new TableBuilder<RunSummary>(summary.CrossSection is null ? [] : [summary])
            .Text("process", _ => run.Spec.Process.ToName())
            .Measured("cross_section", "σ [pb]", own => new(own.CrossSection!.Value, own.CrossSectionError ?? 0))
            .Build(
                "cross-section",
                "The cross section at leading order, with the error of its numerical integral.",
                run
            );

    private static ResultTable Means(IReadOnlyList<MeanSummary> means, Provenance run)
    {
        TableBuilder<MeanSummary> table = new TableBuilder<MeanSummary>(means)
            .Text("shower", mean => mean.Shower)
            .Observable(mean => mean.Observable)
            .Setting("alpha_s", Phrase.AlphaS, mean => mean.AlphaS)
            .Measured("mean", "mean", mean => new(mean.Mean, mean.Error))
            .Data("events", mean => mean.Events);
        foreach ((string name, string key, Phrase heading) in Variations(run))
        {
            table.Number($"mean_{key}", heading, mean => mean.Variations?[name]);
        }

        return table.Build("means", $"Mean values at parton level, in {ResultTable.UnitOf(run.Spec)}.", run);
    }

    /// <summary>A row for each cut, and a column for each number of jets.</summary>
    private static ResultTable JetRates(IReadOnlyList<JetRateSummary> rates, Provenance run)
    {
        (string key, Phrase heading, string kind) = run.Spec.JetRadius is { } radius
            ? (
                "pt_cut",
                Phrase.Math("p_t,cut", @"p_{t,\mathrm{cut}}") + " [GeV]",
                Invariant($"anti-kt jets of radius {radius}")
            )
            : ("y_cut", Phrase.Math("y_cut", @"y_{\mathrm{cut}}"), "Durham jets");
        TableBuilder<RatesAtCut> table = new TableBuilder<RatesAtCut>(
            from rate in rates
            group rate by (rate.Shower, rate.AlphaS) into point
            from cut in point.SelectMany(rate => rate.Cuts).Distinct().Order()
            select new RatesAtCut([.. point], cut)
        )
            .Text("shower", row => row.Rates[0].Shower)
            .Setting("alpha_s", Phrase.AlphaS, row => row.Rates[0].AlphaS)
            .Number(key, heading, row => row.Cut, digits: 3);
        foreach (int jets in rates.Select(rate => rate.Jets).Distinct().Order())
        {
            table.Measured(
                Invariant($"rate{jets}"),
                Phrase.Math($"R{(char)('₀' + jets)}", Invariant($"R_{{{jets}}}")),
                row => row.Of(jets) is var (rate, i) ? new(rate.Rate[i], rate.Error[i]) : null
            );
            foreach ((string name, string ending, _) in Variations(run))
            {
                table.Data(
                    Invariant($"rate{jets}_{ending}"),
                    row => row.Of(jets) is var (rate, i) ? rate.Variations?[name][i] : null
                );
            }
        }

        return table.Build("jet-rates", $"The shares of events with each number of {kind}, at parton level.", run);
    }

    private static ResultTable FixedOrder(IReadOnlyList<FixedOrderSummary> tests, Provenance run) =>
        new TableBuilder<FixedOrderSummary>(tests)
            .Text("shower", test => test.Shower)
            .Text("test", test => test.Test.ToName())
            .Text("base_event", test => test.BaseEvent)
            .Number(
                "largest_over_bound",
                "change",
                test => test.LargestOverBound ?? test.LargestScaledChange,
                digits: 3
            )
            .Number("agreement", "agreement", test => test.Agreement, perCent: true)
            .Number("largest_deviation", "deviation", test => test.LargestDeviation, digits: 2)
            .Shown("failing", test =>
                test.Separated is { } found ? Invariant($"{found.Failing}/{found.Events}") : Phrase.None
            )
            .Data("largest_change", test => test.LargestChange)
            .Data("probes", test => test.Probes)
            .Text("verdict", test => test.Verdict.ToName())
            .Data("reason", test => test.Reason)
            .Data("events", test => test.Separated?.Events)
            .Data("failing_events", test => test.Separated?.Failing)
            .Data("finding", test => test.Separated?.Smallest?.Finding)
            .Build(
                "fixed-order",
                "The fixed-order tests: for separated, the random events that fail; "
                    + "for recoil, the largest change of an earlier gluon over its bound; "
                    + "for composition, the share of probes whose recoiling jet is the Cambridge one; "
                    + "for spin, the largest deviation from the exact correlation.",
                run
            ) with
        {
            Notes =
            [
                .. from test in tests
                let note = test.Reason ?? test.Separated?.Smallest?.Finding
                where note is not null
                select $"{test.Shower}, {test.Test.ToName()}, {test.BaseEvent}: {note}",
            ],
        };

    /// <summary>The keys end as in the histogram table.</summary>
    private static IEnumerable<(string Name, string Key, Phrase Heading)> Variations(Provenance run) =>
        from variation in run.Spec.Variations is true ? ScaleVariation.All : []
        select variation.LnFactor < 0
            ? (variation.Name, "mur_half", Phrase.Math("μ_R/2", @"\mu_R/2"))
            : (variation.Name, "mur_double", Phrase.Math("2μ_R", @"2\mu_R"));

    private sealed record RatesAtCut(JetRateSummary[] Rates, double Cut)
    {
        public (JetRateSummary Rate, int Index)? Of(int jets) =>
            Array.Find(Rates, rate => rate.Jets == jets) is { } found
            && Array.IndexOf(found.Cuts, Cut) is >= 0 and var i
                ? (found, i)
                : null;
    }
}
