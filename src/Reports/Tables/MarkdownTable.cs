using System.Text.RegularExpressions;

namespace JetRecoil.Reports;

/// <summary>A table in GitHub's Markdown, between its caption and its spec.</summary>
internal static partial class MarkdownTable
{
    public static IEnumerable<string> Lines(ResultTable table) =>
        [
            Escape(table.Caption.Text),
            "",
            Row(table.Shown.Select(column => column.Heading)),
            $"|{string.Concat(table.Shown.Select(column => column.IsNumeric ? "--:|" : "---|"))}",
            .. table.Rows.Select(Row),
            .. table.Notes.SelectMany(note => (string[])["", $"△ {Escape(Phrase.Plain(note).Text)}"]),
            .. table.Runs.SelectMany(
                (run, i) => (string[])["", $"{table.NameOf(i)} spec:", "", "```json", run.ShortSpec(), "```"]
            ),
        ];

    private static string Row(IEnumerable<Phrase> cells) =>
        $"| {string.Join(" | ", cells.Select(cell => Escape(cell.Text)))} |";

    private static string Escape(string text) => Markup().Replace(text, @"\$0");

    /// <summary>What can begin markup, mathematics or a link within a line. An underscore inside a word cannot.</summary>
    [GeneratedRegex(@"[\\`*\[\]<>|&~$@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\S)|(?<=www)\.")]
    private static partial Regex Markup();
}
