using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>Results go to standard output, progress to standard error.</summary>
internal static class Terminal
{
    /// <summary>What a card and its notes keep to.</summary>
    public const int Columns = 80;

    /// <summary>A pipe has no width, and a table in it should not wrap.</summary>
    private const int PipeWidth = 400;

    public static IAnsiConsole Out { get; } = Create(Console.Out, Console.IsOutputRedirected);

    public static IAnsiConsole Error { get; } = Create(Console.Error, Console.IsErrorRedirected);

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 99.5 => $"{seconds:0} s",
            < 90 * 60 => $"{seconds / 60:0} min",
            < 48 * 3600 => $"{seconds / 3600:0.0} h",
            _ => $"{seconds / 86400:0.0} days",
        };

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Console.Error.WriteLine($"Warning: {warning}");
        }
    }

    /// <summary>Prints text in lines that fit, and without control characters.</summary>
    public static void Wrap(string text)
    {
        string line = "";
        foreach (string word in Phrase.Plain(text).Text.Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > Columns)
            {
                Console.WriteLine(line);
                line = "";
            }

            line += line.Length > 0 ? $" {word}" : word;
        }

        Console.WriteLine(line);
    }

    /// <summary>As markup: by the shape that the figures and the page use, and by word.</summary>
    public static string Marked(Verdict verdict, bool withWord = true, bool counts = true)
    {
        (string colour, char shape) = verdict switch
        {
            Verdict.Consistent => ("green", '●'),
            Verdict.Tension => ("yellow", '◆'),
            Verdict.Inconsistent => ("red", '■'),
            _ => ("default", '△'),
        };
        return $"[{(counts ? colour : "grey")}]{shape}{(withWord ? $" {verdict.ToName()}" : "")}[/]";
    }

    public static Table NewTable(params string[] headings) =>
        new Table().Border(TableBorder.Simple).AddColumns([.. headings.Select(Markup.Escape)]);

    /// <summary>The cells are shown as they are, never read as markup.</summary>
    public static void AddPlainRow(this Table table, params string[] cells) =>
        table.AddRow([.. cells.Select(Markup.Escape)]);

    public static IAnsiConsole Create(TextWriter writer, bool redirected)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
                Interactive = redirected ? InteractionSupport.No : InteractionSupport.Yes,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        if (redirected)
        {
            console.Profile.Width = PipeWidth;
        }

        return console;
    }
}
