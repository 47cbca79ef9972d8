namespace JetRecoil.Cli;

/// <summary>Overlays two runs, with ratios and pulls.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        Argument<string> a = RunSources.Argument("A"),
            b = RunSources.Argument("B");
        Option<string> output = CommonOptions.Out("The folder for the tables and figures.");
        var command = new Command("compare", "Overlay two result folders or runs, with ratios and pulls.")
        {
            a,
            b,
            output,
        };
        var sources = new RunSources(command);
        command.SetAction(
            async (parsed, _) =>
            {
                Task<Comparand> ReadAsync(Argument<string> source) =>
                    sources.ReadAsync(parsed, source, folder => folder.ComparandAsync(), FetchAsync);
                RunComparison both = RunComparer.Compare(await ReadAsync(a), await ReadAsync(b));
                if (ComparisonTables.Of(both) is not [var headline, ..])
                {
                    throw new BadInputException(string.Join(' ', both.Warnings.Append(Differences(both))));
                }

                var folder = new OutputFolder(parsed.GetRequiredValue(output));
                folder.PrepareForComparison(both);
                await ResultWriter.WriteAsync(folder, both);
                Console.WriteLine(Differences(both));
                ResultTables.Print(headline);
                Terminal.Warn(both.Warnings);
                Console.Error.WriteLine($"The comparison is in {folder.Location}.");
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static string Differences(RunComparison both) =>
        both.Differences is []
            ? "The specs are the same."
            : $"The specs differ in {string.Join(", ", both.Differences.AsEnumerable())}.";

    private static async Task<Comparand> FetchAsync(GatewayClient client, string id)
    {
        RunSummary summary = await client.SummaryAsync(id);
        await using Stream table = await client.DownloadAsync(id, "histograms?format=parquet");
        return new Comparand(summary, (await BinTable.ReadAsync(table, $"The table of run {id}")).Rows);
    }
}
