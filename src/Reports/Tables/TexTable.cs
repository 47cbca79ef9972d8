using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace JetRecoil.Reports;

/// <summary>A table as floats that a paper can \input. They need no package.</summary>
internal static partial class TexTable
{
    private const int RowsPerFloat = 30;

    /// <summary>LaTeX stops with an error when too many floats wait for a place: 18 in its older releases.</summary>
    private const int FloatsAtATime = 10;

    /// <summary>In characters: the caption for which a full float has room, and one that would fill the page.</summary>
    private const double UsualCaption = 280,
        PageOfCaption = 1800;

    /// <summary>Defines \once, which sets a label unless an earlier table of the paper has set it.</summary>
    private const string Once =
        @"\def\once#1#2{\ifcsname set \detokenize{#2}\endcsname\else"
        + @"\expandafter\gdef\csname set \detokenize{#2}\endcsname{}#1{#2}\fi}";

    public static IEnumerable<string> Lines(ResultTable table)
    {
        var layout = new TexLayout(table);
        return
        [
            .. table.Runs.Select((run, i) => $"% {table.NameOf(i)} spec: {run.ShortSpec()}"),
            .. table.Notes.Select(note => $"% {Phrase.Plain(note).Text}"),
            .. Parts(table, layout).SelectMany((rows, i) => Float(table, layout, rows, i)),
        ];
    }

    /// <summary>A float cannot break across pages.</summary>
    private static List<List<Phrase[]>> Parts(ResultTable table, TexLayout layout)
    {
        List<List<Phrase[]>> parts = [[]];
        double filled = Math.Max(table.Caption.Text.Length - UsualCaption, 0) / PageOfCaption;
        foreach (Phrase[] row in table.Rows)
        {
            double height = layout.HeightOf(row);
            if (parts[^1].Count == RowsPerFloat || (parts[^1] is not [] && filled + height > 1.001))
            {
                parts.Add([]);
                filled = 0;
            }

            parts[^1].Add(row);
            filled += height;
        }

        return parts;
    }

    /// <summary>Only the first part steps the counter, so the others have its number without a second pass.</summary>
    private static IEnumerable<string> Float(ResultTable table, TexLayout layout, List<Phrase[]> rows, int index) =>
        [
            .. index > 0 && index % FloatsAtATime == 0 ? [@"\clearpage"] : (string[])[],
            @"\begin{table*}[tp]",
            @"\centering",
            .. index == 0 ? Caption(table) : [@"\tablename~\thetable, continued.\par"],
            @"\smallskip\renewcommand{\arraystretch}{1.1}",
            layout.Opening,
            @"\hline",
            Row(table.Shown.Select(column => column.Heading.Tex)),
            @"\hline\noalign{\vskip1pt}",
            .. rows.Select(row => Row(layout.Cells(row))),
            @"\hline",
            @"\end{tabular}",
            @"\end{table*}",
        ];

    /// <summary>
    /// Runs can share a name, and so the short label. It is written so that editors, which look for \label{, do not take it
    /// for a duplicate.
    /// </summary>
    private static string[] Caption(ResultTable table) =>
        [
            $@"\caption{{{table.Caption.Tex}}}",
            Once,
            $@"\once\label{{{ShortLabel(table)}-{Fingerprint(table)}}}",
            $@"\once{{\label}}{{{ShortLabel(table)}}}",
        ];

    private static string Row(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";

    private static string ShortLabel(ResultTable table) =>
        "tab:"
        + NoLabel()
            .Replace(string.Join('-', table.Runs.Select(run => run.Spec.Name).Append(table.Name)), "-")
            .Trim('-');

    /// <summary>Of the specs and seeds alone, so that it is the same whenever and wherever those runs are written.</summary>
    private static string Fingerprint(ResultTable table)
    {
        string runs = string.Concat(table.Runs.Select(run => run.Spec.ToJson() + string.Join(' ', run.Seeds ?? [])));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(runs)))[..8];
    }

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NoLabel();
}
