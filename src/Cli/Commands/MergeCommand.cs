namespace JetRecoil.Cli;

/// <summary>Adds result folders that differ only in seed.</summary>
internal static class MergeCommand
{
    public static Command Create()
    {
        var sources = new Argument<string[]>("DIR")
        {
            Description = "Result folders of one spec, each with a seed of its own.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = CommonOptions.Out("The folder for the sum.");
        var command = new Command("merge", "Add runs that differ only in seed.") { sources, output };
        command.SetAction(
            async (parsed, _) =>
            {
                RunResults sum = InputFolder.Checked(() =>
                    RunMerger.Merge(
                        parsed.GetRequiredValue(sources).Select(path => (path, new InputFolder(path).Results()))
                    )
                );
                var folder = new OutputFolder(parsed.GetRequiredValue(output));
                RunSummary summary = sum.Summarise();
                folder.PrepareForSum(summary);
                await ResultWriter.WriteAsync(folder, sum, summary);
                ResultTables.Print(summary, folder.Location);
                return ExitStatus.Done;
            }
        );
        return command;
    }
}
