using System.Text;

namespace JetRecoil.Cli;

/// <summary>Prints the tables of a result folder, or of a run on a gateway.</summary>
internal static class ShowCommand
{
    private const string Text = "text";

    public static Command Create()
    {
        Argument<string> source = RunSources.Argument("DIR|ID");
        var name = new Option<string>("--table")
        {
            Description =
                "card, delta0, delta, spin, dpsi12, spin-all, spin-gg, spin-qq, means, jet-rates or fixed-order. "
                + "By default all that the run has, or as CSV the first.",
            HelpName = "NAME",
        };
        var format = new Option<string>("--format")
        {
            Description = "For the terminal, or as CSV, Markdown or LaTeX.",
            DefaultValueFactory = _ => Text,
        };
        format.AcceptOnlyFromAmong([Text, .. Enum.GetValues<TableFormat>().Select(one => one.ToName())]);
        var command = new Command("show", "Print the tables of a result folder or a run.") { source, name, format };
        var sources = new RunSources(command);
        command.SetAction(
            async (parsed, _) =>
            {
                RunSummary summary = await sources.ReadAsync(
                    parsed,
                    source,
                    folder => Task.FromResult(folder.Summary()),
                    (client, id) => client.SummaryAsync(id)
                );
                Print(
                    Chosen(SummaryTables.Of(summary), parsed.GetValue(name)),
                    Enum.TryParse(parsed.GetValue(format), ignoreCase: true, out TableFormat file) ? file : null
                );
                Terminal.Warn(summary.Warnings.Select(warning => Phrase.Plain(warning).Text));
                if (summary.Partial)
                {
                    Terminal.Warn(["These results are partial: the run has not completed."]);
                }

                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static ResultTable[] Chosen(ResultTable[] tables, string? name) =>
        name is null ? tables
        : SpecNames.Match(name, [.. tables.Select(table => table.Name)]) is { } known
            ? [tables.First(table => table.Name == known)]
        : throw new BadInputException($"--table: {SummaryTables.NoSuch(name, tables)}");

    private static void Print(ResultTable[] tables, TableFormat? format)
    {
        if (tables is [])
        {
            Console.Error.WriteLine("The run has no results yet.");
        }
        else if (format == TableFormat.Csv && tables is [var first, _, ..])
        {
            Console.Error.WriteLine(
                $"This is {first.Name}. --table also takes {string.Join(", ", tables[1..].Select(table => table.Name))}."
            );
            tables = [first];
        }

        foreach ((int i, ResultTable table) in tables.Index())
        {
            Console.Write(i == 0 ? "" : "\n");
            if (format is { } file)
            {
                Console.Write(Encoding.UTF8.GetString(table.ToUtf8(file)));
            }
            else
            {
                ResultTables.Print(table);
            }
        }
    }
}
