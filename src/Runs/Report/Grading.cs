namespace JetRecoil.Runs;

/// <summary>Fills in a report's card from its fits and fixed-order tests.</summary>
internal static class Grading
{
    private static readonly string[] OfSpin =
    [
        .. SpinAngle.All.Select(angle => angle.Name),
        FixedOrderTest.Spin.ToName(),
    ];

    /// <summary>The tests of spin come last, and are there even if they were not run.</summary>
    public static ReportCard CardOf(RunSummary summary, RunSpec spec, Catalogue catalogue)
    {
        string[] tests = [.. spec.Observables!.Concat(spec.Tests!.Select(EnumNames.ToName)).Except(OfSpin), .. OfSpin];
        return new(tests, [.. spec.Showers.Select(shower => RowOf(summary, spec, catalogue.Shower(shower), tests))]);
    }

    private static CardRow RowOf(RunSummary summary, RunSpec spec, ShowerModel model, string[] columns)
    {
        Dictionary<string, FixedOrderTest> atFixedOrder = spec.Tests!.ToDictionary(EnumNames.ToName);
        CardCell?[] cells =
        [
            .. columns.Select(column =>
                spec.Observables!.Contains(column) ? CellOf(summary, model.Name, column)
                : !atFixedOrder.TryGetValue(column, out FixedOrderTest test) ? new CardCell(column, Verdict: null)
                : FixedOrderFields.Applies(test, model, spec.Kind) ? CellOf(summary, spec, model.Name, test)
                : null
            ),
        ];

        // Composition describes a shower's jets. Others than Cambridge's can be as accurate, so it does not count.
        CardCell[] counted =
        [
            .. cells.OfType<CardCell>().Where(cell => cell.Test != FixedOrderTest.Composition.ToName()),
        ];
        Verdict worst = Worst(counted.Select(cell => cell.Verdict).OfType<Verdict>());
        string tests = string.Join(", ", counted.Where(cell => cell.Verdict == worst).Select(cell => cell.Test));
        (Verdict verdict, string? reason) = worst switch
        {
            Verdict.Inconsistent => (worst, $"It fails {tests}."),
            _ when summary.Partial => (Verdict.Inconclusive, "The run has not completed."),
            Verdict.Inconclusive => (worst, $"No verdict on {tests}. The fits say what to change."),
            Verdict.Tension => (worst, $"Tension in {tests}, which may be chance. Tighten the precision."),
            _ => (worst, null),
        };
        return new CardRow(model.Name, verdict, reason, cells);
    }

    private static CardCell CellOf(RunSummary summary, string shower, string observable) =>
        summary.Fits.FirstOrDefault(fit => fit.Shower == shower && fit.Observable == observable) is { } found
            ? new CardCell(observable, found.Verdict, found.Delta0, found.TotalError)
            : new CardCell(observable, Verdict.Inconclusive);

    private static CardCell CellOf(RunSummary summary, RunSpec spec, string shower, FixedOrderTest test)
    {
        FixedOrderSummary[] done = [.. summary.FixedOrder.Where(own => own.Shower == shower && own.Test == test)];
        IEnumerable<Verdict> verdicts = done.Select(own =>
            own.Verdict switch
            {
                FixedOrderVerdict.Pass => Verdict.Consistent,
                FixedOrderVerdict.Fail => Verdict.Inconsistent,
                _ => Verdict.Inconclusive,
            }
        );
        bool isDone = done.Length >= FixedOrderFields.BaseEventsOf(test, spec).Count;
        return new CardCell(
            test.ToName(),
            Worst(isDone ? verdicts : verdicts.Append(Verdict.Inconclusive)),
            test == FixedOrderTest.Composition ? done.Min(own => own.Figure) : done.Max(own => own.Figure)
        );
    }

    private static Verdict Worst(IEnumerable<Verdict> verdicts) => verdicts.MaxBy(verdict => verdict.Severity());
}
