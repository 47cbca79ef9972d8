namespace JetRecoil.Cli;

/// <summary>Goes through the folders of one <c>merge</c>, and accounts for every job that cannot be added.</summary>
/// <param name="expected">The seeds that must be there, if the user has said.</param>
/// <param name="skips">The sum is made without those jobs.</param>
/// <param name="addsPartial">An unfinished run is not among them.</param>
internal sealed class JobRoll(long[]? expected, bool skips, bool addsPartial)
{
    public const string SeedsFlag = "--seeds",
        SkipFlag = "--skip-incomplete",
        PartialFlag = "--add-partial";

    private readonly SortedSet<long> added = [];
    private readonly List<LeftOutJob> troubles = [];

    /// <summary>Those that earlier sums among the folders were made without.</summary>
    private readonly List<LeftOutJob> inherited = [];

    /// <summary>One for each folder that is unreadable.</summary>
    private readonly List<string> errors = [];
    private readonly List<string> partials = [];

    /// <exception cref="BadInputException">It names all the jobs that are in the way.</exception>
    public RunResults Merge(string[] paths)
    {
        string[] folders = [.. paths.Select(Path.TrimEndingDirectorySeparator).Order(StringComparer.Ordinal)];
        RunResults sum = InputFolder.Checked(() => RunMerger.Merge(Usable(folders)));
        LeftOutJob[] leftOut =
        [
            .. inherited
                .Where(job =>
                    job.Seed is { } seed
                        ? !added.Contains(seed) && troubles.All(now => now.Seed != seed)
                        : !folders.Contains(job.Folder)
                )
                .Union(troubles)
                .OrderBy(job => job.Seed)
                .ThenBy(job => job.Folder, StringComparer.Ordinal),
        ];
        return sum with { LeftOut = leftOut is [] ? null : leftOut };
    }

    /// <summary>For after the merge: what is odd, but may be meant.</summary>
    public IEnumerable<string> Remarks() =>
        [
            .. errors,
            .. Line("The sum is partial, since these runs are unfinished: ", partials, "."),
            .. Line($"The sum has seeds that {SeedsFlag} does not list: ", added.Except(expected ?? [.. added]), "."),
            .. Line(
                "The seeds have gaps, at ",
                Gaps(),
                $". Are jobs missing? {SeedsFlag} says which are expected, and also finds those at the ends."
            ),
        ];

    private static string[] Line(string before, IEnumerable<string> items, string after = "") =>
        items.Any() ? [before + string.Join(", ", items) + after] : [];

    private static string[] Line(string before, IEnumerable<long> seeds, string after = "") =>
        seeds.Any() ? [before + SeedList.Text(seeds) + after] : [];

    private static IEnumerable<long> SeedsOf(IEnumerable<LeftOutJob> jobs) =>
        jobs.Select(job => job.Seed).OfType<long>();

    /// <summary>One at a time, so that memory does not grow with their number.</summary>
    private IEnumerable<(string, RunResults)> Usable(string[] folders)
    {
        foreach (string folder in folders)
        {
            if (Read(folder) is { } run)
            {
                added.UnionWith(run.GoalsBySeed().Select(goal => goal.Seed));
                inherited.AddRange(run.LeftOut ?? []);
                yield return (folder, run);
            }
        }

        long[] missing = [.. (expected ?? []).Except(Seen())];
        troubles.AddRange(missing.Select(seed => new LeftOutJob(JobTrouble.Missing, null, seed)));
        if (troubles is not [] && (!skips || added.Count == 0))
        {
            throw new BadInputException(string.Join('\n', Refusal()));
        }
    }

    private RunResults? Read(string path)
    {
        try
        {
            InputFolder? folder = Path.Exists(path) ? new(path) : null;
            if (folder is not { HoldsRun: true })
            {
                troubles.Add(new(folder is null ? JobTrouble.Missing : JobTrouble.Empty, path, null));
                return null;
            }

            RunResults run = folder.Results();
            if (!run.Complete && !addsPartial)
            {
                troubles.Add(new(JobTrouble.Unfinished, path, run.Seeds is null ? run.Spec.Seed : null));
                return null;
            }

            partials.AddRange(run.Complete ? [] : [path]);
            return run;
        }
        catch (BadInputException error)
        {
            troubles.Add(new(JobTrouble.Unreadable, path, null));
            errors.Add(error.Message);
            return null;
        }
    }

    private IEnumerable<long> Seen() => added.Concat(SeedsOf(troubles));

    /// <summary>Only among seeds that look counted off, as an array's are: they fill over half of their range.</summary>
    private IEnumerable<long> Gaps()
    {
        SortedSet<long> seen = [.. Seen(), .. SeedsOf(inherited)];
        return expected is null && seen.Count > 0 && seen.Max - seen.Min < 2 * seen.Count - 1
            ? Enumerable.Range(0, (int)(seen.Max - seen.Min)).Select(i => seen.Min + i).Except(seen)
            : [];
    }

    private IEnumerable<string> Refusal()
    {
        ILookup<JobTrouble, LeftOutJob> jobs = troubles.ToLookup(job => job.Reason);
        IEnumerable<string> Folders(JobTrouble trouble) => jobs[trouble].Select(job => job.Folder).OfType<string>();
        bool canRun = troubles.Any(job => job.Reason != JobTrouble.Unreadable);
        bool knowsAll = expected is not null || troubles.All(job => job.Seed is not null);
        string?[] advice =
        [
            canRun ? "Let those jobs end, or give their commands again: each goes on from where it stopped." : null,
            added.Count > 0 ? $"To merge the others without them, give {SkipFlag}." : null,
            jobs.Contains(JobTrouble.Unfinished) ? $"To add unfinished runs as they are, give {PartialFlag}." : null,
        ];
        return
        [
            "Nothing was merged, since not every job is complete.",
            .. Line("  Unfinished: ", Folders(JobTrouble.Unfinished)),
            .. Line("  Folders with no results: ", Folders(JobTrouble.Empty)),
            .. Line("  Folders that do not exist: ", Folders(JobTrouble.Missing)),
            .. Line("  Seeds that no folder holds: ", SeedsOf(jobs[JobTrouble.Missing])),
            .. Line("  Gaps in the seeds: ", Gaps()),
            .. errors.Select(error => $"  {error}"),
            .. Line("The seeds still to run: ", knowsAll ? SeedsOf(troubles).Concat(Gaps()).Except(added) : []),
            .. advice.OfType<string>(),
        ];
    }
}
