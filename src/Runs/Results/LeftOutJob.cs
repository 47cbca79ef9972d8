namespace JetRecoil.Runs;

internal enum JobTrouble
{
    Missing,
    Empty,
    Unfinished,
    Unreadable,
}

/// <summary>A job that a sum was made without. It may be known only by its seed, or only by its folder.</summary>
internal sealed record LeftOutJob(JobTrouble Reason, string? Folder, long? Seed)
{
    private const int MostNamed = 10;

    public static string Warning(LeftOutJob[] jobs)
    {
        string[] folders =
        [
            .. from job in jobs
            where job.Folder is not null
            select $"{SpecProblem.Printable(job.Folder!, 200)} ({job.Reason.ToName()})",
        ];
        long[] seeds = [.. jobs.Select(job => job.Seed).OfType<long>().Distinct().Order()];
        string?[] parts =
        [
            seeds is [] ? null : $"seed{(seeds is [_] ? "" : "s")} {SeedList.Brief(seeds)}",
            folders is [] ? null : string.Join(", ", folders.Take(MostNamed)),
            folders.Length > MostNamed ? Invariant($"{folders.Length - MostNamed} more folders") : null,
        ];
        return $"Left out of this sum: {string.Join("; ", parts.OfType<string>())}. See leftOut in summary.json.";
    }
}
