namespace JetRecoil.Analysis;

/// <summary>One test on a report card.</summary>
/// <param name="Test">An observable's name, or <c>separated</c>, <c>recoil</c>, <c>composition</c> or <c>spin</c>.</param>
/// <param name="Verdict">Its own.</param>
/// <param name="Counts">Whether it enters the card's verdict.</param>
public sealed record NllCardCell(string Test, Verdict Verdict, bool Counts)
{
    /// <summary>δ(0), or the figure of a fixed-order test: for <c>separated</c>, the number of events that fail.</summary>
    public double? Value { get; init; }

    /// <summary>The total error of δ(0).</summary>
    public double? Error { get; init; }

    /// <summary>What failed, why there is no verdict, or why the test does not count; else null.</summary>
    public string? Reason { get; init; }
}

/// <summary>Every test of one shower's NLL accuracy, as <c>kind: report</c> makes them.</summary>
/// <param name="Verdict">The worst of the tests that count.</param>
/// <param name="Cells">The tests that were made.</param>
/// <param name="Warnings">Reasons to distrust the errors, and what the card leaves out.</param>
public sealed record NllCard(Verdict Verdict, IReadOnlyList<NllCardCell> Cells, IReadOnlyList<string> Warnings)
{
    /// <summary>Which tests gave the verdict; null if it is <see cref="Verdict.Consistent"/>.</summary>
    public string? Reason { get; init; }

    /// <summary>The smallest event that fails <c>separated</c>, as lines of text with a spec that repeats it; or null.</summary>
    public string? FailingEvent { get; init; }

    /// <summary>Of the settings' one shower.</summary>
    internal static NllCard Of(CardSettings settings, Findings found, PointResult[] results)
    {
        FixedOrderSummary[] atFixedOrder = [.. FixedOrderPlan.ResultsIn(results).Select(result => result.Summary)];
        ReportCard card = new Grading(settings, found.Fits, atFixedOrder, results).Card(partial: false);
        CardRow row = card.Showers.Single();
        NllCardCell[] cells =
        [
            .. from cell in row.Cells
            where cell is { Covered: true }
            select new NllCardCell(cell.Test, cell.Verdict!.Value, card.Counts(cell.Test))
            {
                Value = cell.Value,
                Error = cell.Error,
                Reason = card.ReasonOf(row.Shower, cell.Test, found.Fits, atFixedOrder),
            },
        ];
        SeparatedFailure? failure = atFixedOrder
            .Select(test => test.Separated?.Smallest)
            .FirstOrDefault(one => one is not null);
        return new(row.Verdict, cells, [.. found.Warnings, .. card.Gaps()])
        {
            Reason = row.Reason,
            FailingEvent = failure is null
                ? null
                : string.Join('\n', [failure.Finding, .. failure.Table(), failure.Spec]),
        };
    }
}
