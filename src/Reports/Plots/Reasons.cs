using ScottPlot;

namespace JetRecoil.Reports;

/// <summary>A note under a figure: which of its verdicts are inconclusive, and what to change.</summary>
internal sealed class Reasons
{
    private const int LineHeight = 21;
    private const int MostNames = 5;

    private readonly string[] lines;

    /// <summary>A reason ends in the sentence that says what to change, and the fits are grouped by that.</summary>
    public Reasons(IEnumerable<FitSummary> fits) =>
        lines = [
            .. from fit in fits
            where fit.Reason is not null
            group fit.Observable by fit.Reason![(fit.Reason!.LastIndexOf(". ", StringComparison.Ordinal) + 1)..]
                .Trim() into remedy
            let names = remedy.Distinct().ToArray()
            select $"Inconclusive in {string.Join(", ", names.Take(MostNames))}{(names.Length > MostNames ? ", …" : "")}. {remedy.Key}",
        ];

    public int Height => lines is [] ? 0 : LineHeight * lines.Length + 14;

    /// <summary>Fills the bottom of a figure.</summary>
    public void AddTo(Figure figure, int figureHeight)
    {
        if (lines is not [])
        {
            figure
                .Panel(top: 1 - (double)Height / figureHeight)
                .AsKey(
                    lines.Select(line => PlotStyle.MarkerKey(line, PlotStyle.Of(Verdict.Inconclusive))),
                    13,
                    Orientation.Vertical
                );
        }
    }
}
