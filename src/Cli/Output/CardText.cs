using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>A report's card in 80 columns: a line of marks for each shower, and then what they mean.</summary>
internal static class CardText
{
    private const string Gap = "  ";

    public static void Print(ReportCard card, RunSummary summary)
    {
        (Range limit, Range scan, Range fixedOrder, Range spin) = card.Groups();
        bool withSpin = card.Showers.Any(row => row.Cells[spin].Any(cell => cell is { Covered: true }));
        string[] asides = [.. card.Uncounted.Keys];
        string probe = card.Tests[fixedOrder].First(card.Counts);
        (string Heading, string[] Tests)[] groups =
        [
            ("limit", card.Tests[limit]),
            ("mult.", card.Tests[scan]),
            (probe == FixedOrderTest.Separated.ToName() ? "sep." : probe, [probe]),
            ("spin", withSpin ? card.Tests[spin] : []),
            ("aside", asides),
        ];
        PrintMarks(card, [.. groups.Where(group => group.Tests is not [])]);
        Terminal.Wrap($"At the limit, from the left: {string.Join(", ", card.Tests[limit])}.");
        if (withSpin)
        {
            Terminal.Wrap($"Spin, from the left: {string.Join(", ", card.Tests[spin][..^1])}, and at fixed order.");
        }

        card.Gaps().ToList().ForEach(Terminal.Wrap);
        foreach (string aside in asides)
        {
            Terminal.Wrap($"Aside {asides.IndexOf(aside) + 1} is {aside}. {card.Uncounted[aside]}");
        }

        foreach (CardRow row in card.Showers.Where(row => row.Reason is not null))
        {
            Terminal.Wrap($"{row.Shower}: {row.Reason}");
            foreach (
                CardCell? cell in row.Cells.Where(cell =>
                    cell is { Verdict: Verdict.Inconclusive } && card.Counts(cell.Test)
                )
            )
            {
                // An event that could not be judged is printed in full after the card.
                FixedOrderSummary[] probes = [.. summary.FixedOrder.Where(test => test.Separated?.Smallest is null)];
                if (card.ReasonOf(row.Shower, cell!.Test, summary.Fits, probes) is { } reason && reason != row.Reason)
                {
                    Terminal.Wrap($"△ {row.Shower}, {cell.Test}: {reason}");
                }
            }
        }
    }

    /// <summary>Names that leave the marks no room get lines of their own.</summary>
    private static void PrintMarks(ReportCard card, (string Heading, string[] Tests)[] groups)
    {
        const string Name = "shower";
        int[] widths = [.. groups.Select(group => Math.Max(group.Heading.Length, group.Tests.Length))];
        int room = Terminal.Columns - widths.Sum() - Gap.Length * (widths.Length + 1) - "■ inconsistent".Length;
        int nameWidth = card
            .Showers.Select(row => row.Shower.Length)
            .Where(length => length <= room)
            .Append(Name.Length)
            .Max();
        string[] headings =
        [
            Name.PadRight(nameWidth),
            .. groups.Zip(widths, (group, width) => group.Heading.PadRight(width)),
        ];
        Console.WriteLine(string.Join(Gap, [.. headings, "NLL accuracy"]));
        foreach (CardRow row in card.Showers)
        {
            string Mark(string test) =>
                row.Cells[card.Tests.IndexOf(test)]?.Verdict is { } verdict
                    ? Terminal.Marked(verdict, withWord: false, card.Counts(test))
                    : "–";
            string name = Phrase.Plain(row.Shower).Text;
            if (name.Length > nameWidth)
            {
                Console.WriteLine(name);
                name = "";
            }

            IEnumerable<string> marks = groups.Zip(widths, (group, width) =>
                string.Concat(group.Tests.Select(Mark)) + new string(' ', width - group.Tests.Length)
            );
            Terminal.Out.MarkupLine(
                string.Join(Gap, [Markup.Escape(name.PadRight(nameWidth)), .. marks, Terminal.Marked(row.Verdict)])
            );
        }
    }
}
