using JetRecoil.Gateway;
using MathNet.Numerics.Statistics;

namespace JetRecoil.Benchmarks;

/// <summary>Whether a gateway with 2,000 finished runs is any larger or slower than with 200.</summary>
internal static class StoredRuns
{
    private static readonly int[] Counts = [200, 2000];

    private static readonly (string Fields, string Figure)[] Tiny =
    [
        ("kind: distributions, observables: thrust, events: 500", "histogram-thrust"),
        ("kind: limit, observables: y23, events: 2000", "delta0"),
    ];

    public static async Task RunAsync()
    {
        DirectoryInfo root = Directory.CreateTempSubdirectory();
        string In(object name) => Path.Combine(root.FullName, $"{name}");
        await GrowAsync(In("growing"), count => Copy(In("growing"), In(count)));
        await RestartInTurnsAsync([.. Counts.Select(count => In(count))]);
        await ListLargeRunsAsync(In("large"), Counts[^1]);
        root.Delete(recursive: true);
    }

    /// <summary>One process computes every run, and serves its summary, a figure and its archive, to four users at a time.</summary>
    private static async Task GrowAsync(string folder, Action<int> keep)
    {
        using GatewayProcess gateway = await GatewayProcess.StartAsync("--data", folder, "--workers", "2");
        Console.WriteLine($"   0 runs: {gateway.Megabytes:0} MB");
        async ValueTask UseAsync(int seed, CancellationToken _)
        {
            (string fields, string figure) = Tiny[seed % Tiny.Length];
            string id = await gateway.ComputeAsync($"{{{fields}, seed: {seed}}}");
            await gateway.GetAsync($"runs/{id}/summary");
            await gateway.GetAsync($"runs/{id}/plots/{figure}.png");
            await gateway.GetAsync($"runs/{id}/archive");
        }

        for (int done = Counts[0]; done <= Counts[^1]; done += Counts[0])
        {
            await Parallel.ForAsync(done - Counts[0], done, new ParallelOptions { MaxDegreeOfParallelism = 4 }, UseAsync);
            Console.WriteLine($"{done,4} runs: {gateway.Megabytes:0} MB, at most {gateway.PeakMegabytes:0}");
            if (Counts.Contains(done))
            {
                keep(done);
            }
        }
    }

    /// <summary>In turns, since the machine's speed drifts.</summary>
    private static async Task RestartInTurnsAsync(string[] folders)
    {
        List<(string Folder, double Start, double List, double Megabytes)> trials = [];
        foreach (string folder in Enumerable.Repeat(folders, 7).SelectMany(all => all))
        {
            var clock = Stopwatch.StartNew();
            using GatewayProcess gateway = await GatewayProcess.StartAsync("--data", folder, "--workers", "2");
            double start = clock.Elapsed.TotalSeconds;
            List<double> lists = [];
            while (lists.Count < 101)
            {
                clock.Restart();
                await gateway.GetAsync("runs");
                lists.Add(clock.Elapsed.TotalMilliseconds);
            }

            trials.Add((folder, start, lists.Median(), gateway.Megabytes));
        }

        foreach (var same in trials.GroupBy(trial => Path.GetFileName(trial.Folder)))
        {
            Console.WriteLine(
                $"{same.Key,4} runs: {same.Select(trial => trial.Start).Median():0.00} s from a restart to the list, "
                    + $"{same.Select(trial => trial.List).Median():0.0} ms for each later one, "
                    + $"{same.Select(trial => trial.Megabytes).Median():0} MB"
            );
        }
    }

    /// <summary>Copies of one run with 19,000 bins, all of which are read, as when runs are chosen by their age.</summary>
    private static async Task ListLargeRunsAsync(string folder, int count)
    {
        string FileOf(string state, string key) => Path.Combine(folder, FileGrainStorage.FileName(state, key));
        string first;
        using (GatewayProcess computing = await GatewayProcess.StartAsync("--data", folder))
        {
            first = FileOf(AggregatorGrain.StateName, await computing.ComputeAsync(ExportMemory.Spec(couplings: 1)));
        }

        string[] ids = [.. Enumerable.Range(0, count).Select(_ => RunIds.For(null))];
        Array.ForEach(ids, id => File.Copy(first, FileOf(AggregatorGrain.StateName, id)));
        BinaryData index = new StateSerializer().Serialize(new RunIndex(ids, []));
        File.WriteAllBytes(FileOf(SchedulerGrain.StateName, SchedulerGrain.Key), index.ToArray());
        using GatewayProcess gateway = await GatewayProcess.StartAsync("--data", folder, "--workers", "2");
        var clock = Stopwatch.StartNew();
        for (int offset = 0; offset < count; offset += RunEndpoints.LargestPage)
        {
            await gateway.GetAsync($"runs?offset={offset}&limit={RunEndpoints.LargestPage}");
        }

        Console.WriteLine(
            $"{count} runs of {new FileInfo(first).Length / 1e6:0.00} MB each: all are listed in "
                + $"{clock.Elapsed.TotalSeconds:0} s, with at most {gateway.PeakMegabytes:0} MB"
        );
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (string file in Directory.GetFiles(from, "*.state"))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        }
    }
}
