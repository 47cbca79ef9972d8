namespace JetRecoil.Cli;

/// <summary>Adds result folders that differ only in seed and in their number of events.</summary>
internal static class MergeCommand
{
    public static Command Create()
    {
        var sources = new Argument<string[]>("DIR")
        {
            Description = "Result folders of one spec, or zip files of them, each with a seed of its own.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = CommonOptions.Out("The folder for the sum.");
        var seeds = new Option<string>(JobRoll.SeedsFlag)
        {
            Description = "The seeds that must be there, as in 1-100 or 1-20,25. A job that never began has no folder.",
            HelpName = "LIST",
        };
        var skip = new Option<bool>(JobRoll.SkipFlag)
        {
            Description = "Go on without the jobs that are missing, unfinished or unreadable. The sum records them.",
        };
        var partial = new Option<bool>(JobRoll.PartialFlag)
        {
            Description = "Add the events that unfinished runs have so far. The sum is then partial.",
        };
        var command = new Command("merge", "Add runs that differ only in seed and in their number of events.")
        {
            sources,
            output,
            seeds,
            skip,
            partial,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                long[]? expected = parsed.GetValue(seeds) is { } list
                    ? CommonOptions.Checked(seeds.Name, () => SeedList.Parse(list))
                    : null;
                var jobs = new JobRoll(expected, parsed.GetValue(skip), parsed.GetValue(partial));
                RunResults sum = jobs.Merge(parsed.GetRequiredValue(sources));
                var folder = new OutputFolder(parsed.GetRequiredValue(output));
                RunSummary summary = sum.Summarise();
                folder.PrepareForSum(summary);
                await ResultWriter.WriteAsync(folder, sum, summary);
                ResultTables.Print(summary, folder.Location);
                Terminal.Warn(jobs.Remarks());
                return ExitStatus.Done;
            }
        );
        return command;
    }
}
