namespace JetRecoil.Reports;

/// <summary>A note under a figure: which of its verdicts are inconclusive, and what to change.</summary>
internal static class Reasons
{
    private const int MostNames = 5;

    /// <summary>A reason ends in the sentence that says what to change, and the fits are grouped by that.</summary>
    public static void AddReasons(this Figure figure, IEnumerable<FitSummary> fits)
    {
        var remedies =
            from fit in fits
            where fit.Reason is not null
            group fit.Observable by fit.Reason![(fit.Reason!.LastIndexOf(". ", StringComparison.Ordinal) + 1)..].Trim();
        foreach (IGrouping<string, string> remedy in remedies)
        {
            Label[] names = [.. remedy.Distinct().Select(Notation.Symbol)];
            string more = names.Length > MostNames ? " and more" : "";
            figure.AddText($"Inconclusive in {Label.Join(", ", names.Take(MostNames))}{more}. {remedy.Key}");
        }
    }
}
