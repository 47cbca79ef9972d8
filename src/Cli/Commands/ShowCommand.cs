using System.Text;
using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>Prints the tables of a result folder, or of a run on a gateway.</summary>
internal static class ShowCommand
{
    private const string Text = "text";

    public static Command Create()
    {
        var source = new Argument<string>("DIR|ID") { Description = "A result folder, or a run on the gateway." };
        var name = new Option<string>("--table")
        {
            Description =
                "card, delta0, delta, dpsi12, means, jet-rates or fixed-order. "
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
        var server = new ServerFlags(
            command,
            $"The gateway, for an ID; by default {ServerFlags.ServerVariable}, else {ServeCommand.DefaultUrl}."
        );
        command.SetAction(
            async (parsed, _) =>
            {
                string where = parsed.GetRequiredValue(source);
                RunSummary summary =
                    RunIds.IsOne(where) && (server.AreGiven(parsed) || !Path.Exists(where))
                        ? await FetchAsync(server.Connect(parsed, Access.TokenVariable), where)
                        : Read(where);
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

    private static async Task<RunSummary> FetchAsync(GatewayConnection gateway, string id)
    {
        using (gateway)
        {
            return await new GatewayClient(gateway).SummaryAsync(id);
        }
    }

    /// <summary>The summary may also be named itself, as one saved from the gateway would be.</summary>
    private static RunSummary Read(string path)
    {
        string file = File.Exists(path) ? path : Path.Combine(path, ResultFolder.SummaryFile);
        if (!File.Exists(file))
        {
            throw new BadInputException(
                Directory.Exists(path)
                    ? $"The folder {path} has no {ResultFolder.SummaryFile}. Name the --out folder of a run."
                    : $"{SpecProblem.Quote(path)} is neither a folder nor a run's id, which has 16 hexadecimal digits."
            );
        }

        try
        {
            return CommonOptions.FromUsersFile("show", file, SummaryReader.Read);
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(error.Message);
        }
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
