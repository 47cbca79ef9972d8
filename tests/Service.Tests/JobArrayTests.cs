using System.Text.RegularExpressions;
using JetRecoil.Cli;

namespace JetRecoil.Tests;

public sealed class JobArrayTests : IDisposable
{
    private const string Small = "{kind: distributions, observables: thrust, events: 30}";

    private readonly Scratch scratch = new();

    [Fact]
    public async Task Merge_names_all_the_jobs_that_are_in_the_way_and_what_to_do()
    {
        string[] folders = await TroubledAsync();

        string message = Assert
            .Throws<BadInputException>(() => new JobRoll(SeedList.Parse("1-8"), false, false).Merge(folders))
            .Message.Replace(scratch["parts"], "parts");

        Assert.All(
            [
                "Unfinished: parts/3, parts/4\n",
                "no results: parts/5\n",
                "no folder holds: 5-6,8\n",
                "parts/6/points.json is empty",
                "still to run: 3-6,8\n",
                JobRoll.SkipFlag,
            ],
            part => Assert.Contains(part, message)
        );
    }

    [Fact]
    public async Task A_sum_records_what_it_leaves_out_until_that_is_added()
    {
        RunResults sum = new JobRoll(SeedList.Parse("1-8"), skips: true, false).Merge(await TroubledAsync());
        await Saved.DataAsync(scratch["sum"], sum);
        string[] late = [scratch["sum"], .. await PartsAsync(3, 5, 6)];

        RunSummary first = Written.Summary(scratch["sum/summary.json"]);
        RunResults second = new JobRoll(null, false, false).Merge(late);

        Assert.Equal((90, false), (first.Means[0].Events, first.Partial));
        Assert.Matches(@"seeds 3, 4, 5, 6, 8; .*parts/5 \(empty\).*parts/3 \(unfinished\)", first.Warnings.Single());
        Assert.Equal([4, 8], second.LeftOut!.Select(job => job.Seed));
        Assert.Throws<BadInputException>(() => new JobRoll(SeedList.Parse("1-8"), false, false).Merge(late));
    }

    [Fact]
    public async Task Unfinished_runs_are_added_only_if_asked_and_no_sum_is_of_nothing()
    {
        string[] folders = (await TroubledAsync())[..4];
        var roll = new JobRoll(null, false, addsPartial: true);

        RunResults sum = roll.Merge(folders);

        Assert.Equal((90, false), (sum.Points[0].Events, sum.Complete));
        Assert.Contains(folders[2], roll.Remarks().Single());
        Assert.Throws<BadInputException>(() => new JobRoll(null, skips: true, false).Merge(folders[2..]));
    }

    [Theory]
    [InlineData("1,2,4,5", null, "gaps, at 3.")]
    [InlineData("1,4", null, null)]
    [InlineData("100,200,300", null, null)]
    [InlineData("1,2,4,5", "1-2,4", "does not list: 5.")]
    public async Task Gaps_in_counted_seeds_are_remarked_on(string seeds, string? expected, string? remark)
    {
        var roll = new JobRoll(expected is null ? null : SeedList.Parse(expected), false, false);

        roll.Merge(await PartsAsync(SeedList.Parse(seeds)));

        Assert.Equal(remark is null ? 0 : 1, roll.Remarks().Count());
        Assert.All(roll.Remarks(), said => Assert.Contains(remark!, said));
    }

    [Fact]
    public async Task A_part_is_shown_and_compared_and_not_overwritten()
    {
        string part = (await PartsAsync(1))[0];
        var folder = new OutputFolder(part);

        Assert.Equal(30, new InputFolder(part).Summary().Means[0].Events);
        Assert.NotEmpty((await new InputFolder($"{part}/points.json").ComparandAsync()).Bins);
        Assert.Throws<BadInputException>(() => RunStart.In(folder, Of(2).Spec, extend: false));
        Assert.Throws<BadInputException>(() => folder.PrepareForSum(RunMerger.Merge([("", Of(1))]).Summarise()));
    }

    [Fact]
    public async Task The_deploy_files_make_unequal_parts_that_merge()
    {
        Install(Small);
        await Task.WhenAll(SlurmJob(1).ExitsWithAsync(0), CondorJob(2, "--set events=50").ExitsWithAsync(0));
        DateTime written = File.GetLastWriteTimeUtc(scratch["my parts/1/points.json"]);

        Child repeated = await SlurmJob(1).ExitsWithAsync(0);
        string[] merge = ["merge", "my parts/2", "my parts/1", "--seeds", "1-3", "--out", "sum"];
        Child merged = await scratch.RunAsync(0, [.. merge, "--skip-incomplete"]);

        Assert.Contains("complete already", repeated.Errors);
        Assert.Equal(written, File.GetLastWriteTimeUtc(scratch["my parts/1/points.json"]));
        Assert.Equal([scratch["my parts/2/points.json"]], Directory.GetFileSystemEntries(scratch["my parts/2"]));
        Assert.Equal(80, Written.Summary(scratch["sum/summary.json"]).Means[0].Events);
        Assert.Contains("Left out of this sum: seed 3.", merged.Errors);
    }

    [Fact]
    [Long]
    public async Task A_job_that_is_stopped_then_killed_is_named_and_resumes()
    {
        Install(ClusterFaultTests.Spec);
        Child stopped = SlurmJob(1, Cluster.DebugLog);
        await Cluster.IsBusyAsync(stopped);
        stopped.Signal("TERM");
        await stopped.ExitsWithAsync(1);
        Child killed = SlurmJob(1, Cluster.DebugLog);
        await Cluster.IsBusyAsync(killed);
        killed.Kill();

        Child refused = await scratch.RunAsync(2, "merge", "my parts/1", "--out", "sum");
        Child resumed = await SlurmJob(1, Cluster.DebugLog).ExitsWithAsync(0);

        Assert.Contains("Unfinished: my parts/1", refused.Errors);
        Cluster.AssertNothingRedone([stopped, killed, resumed]);
        RunResults part = Written.Points(Assert.Single(Directory.GetFileSystemEntries(scratch["my parts/1"])));
        Assert.Equal(await Undisturbed.ParquetAsync(ClusterFaultTests.Spec), await Undisturbed.ParquetAsync(part));
    }

    /// <summary>Decoded, the parts together are several times the heap that the process is allowed.</summary>
    [Fact]
    [Long]
    public async Task A_thousand_parts_merge_in_a_small_heap()
    {
        RunResults one = Undisturbed.Results(
            "{kind: distributions, observables: thrust, bins: {thrust: {min: 0, max: 0.3, count: 1000}}, "
                + "variations: true, events: 2000}"
        );
        string[] parts = [.. Enumerable.Range(1, 1000).Select(seed => $"{seed}")];
        string text = File.ReadAllText($"{(await Saved.PartAsync(scratch["1"], one)).Location}/points.json");
        foreach (string seed in parts)
        {
            Directory.CreateDirectory(scratch[seed]);
            scratch.Write($"{seed}/points.json", text.Replace("\"seed\":1", $"\"seed\":{seed}"));
        }

        scratch.Variables["DOTNET_GCHeapHardLimit"] = $"{96 << 20:x}";
        await scratch.RunAsync(0, ["merge", .. parts, "--seeds", "1-1000", "--out", "sum"]);

        Assert.Equal(2_000_000, (await new InputFolder(scratch["sum"]).ComparandAsync()).Bins[0].Events);
        Assert.Contains($",{string.Join(' ', parts)},", File.ReadLines(scratch["sum/histograms.csv"]).Last());
        Assert.Contains("seeds 1-1000,", File.ReadAllText(scratch["sum/tables/means.md"]));
    }

    public void Dispose() => scratch.Dispose();

    private static RunResults Of(long seed) => Undisturbed.Results(Small.Replace("}", $", seed: {seed}}}"));

    private async Task<string[]> PartsAsync(params long[] seeds) =>
        await Task.WhenAll(
            seeds.Select(async seed => (await Saved.PartAsync(scratch[$"parts/{seed}"], Of(seed))).Location)
        );

    /// <summary>Job 3 was killed, 4 stopped with partial results, 5 left nothing, 6 an empty file, and 8 never began.</summary>
    private async Task<string[]> TroubledAsync()
    {
        await PartsAsync(1, 2, 6, 7);
        Saved.State(scratch["parts/3"], RunLedger.Start(RunPlan.Of(Of(3).Spec), Of(3).Physics, default));
        await Saved.PartAsync(scratch["parts/4"], Of(4) with { Complete = false });
        Directory.CreateDirectory(scratch["parts/5"]);
        scratch.Write("parts/6/points.json", "");
        return [.. Directory.GetDirectories(scratch["parts"]).Order()];
    }

    /// <summary>Puts the program where deploy/publish would.</summary>
    private void Install(string spec)
    {
        Needs.Program("bash");
        scratch.Write("my spec.yaml", spec);
        Directory.CreateSymbolicLink(scratch["jetrecoil"], AppContext.BaseDirectory);
        scratch.Variables["HOME"] = scratch["."];
    }

    private Child SlurmJob(int task, params string[] flags)
    {
        string script = Repository.PathOf("deploy/array.slurm");
        scratch.Variables["SLURM_ARRAY_TASK_ID"] = $"{task}";
        scratch.Variables["SLURM_CPUS_PER_TASK"] =
            File.ReadLines(script).Single(line => line.Contains("--cpus-per-task=")).Split('=')[1];
        return scratch.StartProgram("bash", [script, "my spec.yaml", "my parts", .. flags]);
    }

    /// <summary>Expands the file's macros as condor_submit does. Its quoting of arguments is the shell's.</summary>
    private Child CondorJob(int seed, string flags)
    {
        Dictionary<string, string> macros = File.ReadLines(Repository.PathOf("deploy/array.condor"))
            .Select(line => Regex.Match(line, @"^(\w+) += (.*)"))
            .Where(match => match.Success)
            .Select(match => (match.Groups[1].Value, match.Groups[2].Value.Trim('"')))
            .Concat([("spec", "my spec.yaml"), ("parts", "my parts"), ("seed", $"{seed}"), ("flags", flags)])
            .ToDictionary();
        string command = Regex.Replace(
            $"{macros["executable"].Replace("$ENV(HOME)", "\"$HOME\"")} {macros["arguments"]}",
            @"\$\((\w+)(:[^)]*)?\)",
            macro => macros[macro.Groups[1].Value]
        );
        return scratch.StartProgram("bash", "-c", $"exec {command}");
    }
}
