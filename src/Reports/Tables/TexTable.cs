using System.Text.RegularExpressions;

namespace JetRecoil.Reports;

/// <summary>A table as floats that a paper can \input. They need no package.</summary>
internal static partial class TexTable
{
    /// <summary>A float cannot break across pages. This many rows fit on one with their caption, at 12 pt.</summary>
    private const int RowsPerFloat = 30;

    /// <summary>LaTeX stops with an error when too many floats wait for a place: 18 in its older releases.</summary>
    private const int FloatsAtATime = 10;

    /// <summary>A column with longer text is wrapped.</summary>
    private const int LongestLine = 24;

    /// <summary>In characters. A wider table gets smaller type, to stay within the margins.</summary>
    private const int WidestInSmallType = 70;

    public static IEnumerable<string> Lines(ResultTable table)
    {
        string size = Width(table) > WidestInSmallType ? @"\scriptsize\setlength{\tabcolsep}{3pt}" : @"\small";
        string opening = $@"{size}\begin{{tabular}}{{{string.Concat(table.Shown.Select(Alignment))}}}";
        return
        [
            .. table.Runs.Select((run, i) => $"% {table.NameOf(i)} spec: {run.ShortSpec()}"),
            .. table.Notes.Select(note => $"% {Phrase.Plain(note).Text}"),
            .. table
                .Rows.Chunk(RowsPerFloat)
                .DefaultIfEmpty([])
                .SelectMany((rows, i) => Float(table, opening, rows, i)),
        ];
    }

    private static IEnumerable<string> Float(ResultTable table, string opening, Phrase[][] rows, int index) =>
        [
            .. index > 0 && index % FloatsAtATime == 0 ? [@"\clearpage"] : (string[])[],
            @"\begin{table*}[tp]",
            @"\centering",
            index == 0
                ? $@"\caption{{{table.Caption.Tex}}}\label{{{Label(table)}}}"
                : $@"Table~\ref{{{Label(table)}}}, continued.\par",
            @"\smallskip\renewcommand{\arraystretch}{1.1}",
            opening,
            @"\hline",
            Row(table.Shown.Select(column => column.Heading)),
            @"\hline",
            .. rows.Select(Row),
            @"\hline",
            @"\end{tabular}",
            @"\end{table*}",
        ];

    private static int Width(ResultTable table) =>
        table.Shown.Sum(column =>
            Math.Min(column.Cells.Append(column.Heading).Max(cell => cell.Text.Length), LongestLine)
        );

    private static string Alignment(ShownColumn column) =>
        column.IsNumeric ? "r"
        : column.Cells.Any(cell => cell.Text.Length > LongestLine) ? @"p{0.25\linewidth}"
        : "l";

    private static string Row(IEnumerable<Phrase> cells) => string.Join(" & ", cells.Select(cell => cell.Tex)) + @" \\";

    /// <summary>With the run's name, so that a paper can hold the same table of several runs.</summary>
    private static string Label(ResultTable table) =>
        "tab:"
        + NoLabel()
            .Replace(string.Join('-', table.Runs.Select(run => run.Spec.Name).Append(table.Name)), "-")
            .Trim('-');

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NoLabel();
}
