using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace JetRecoil.Benchmarks;

/// <summary>
/// Simulated workers that compute nothing: each leases a chunk of the paper's scan, hands in a ready-made result with
/// filled histograms, and waits until it is stored. They sit on a second silo, so every call crosses a socket.
/// </summary>
internal static class CoordinatorLoad
{
    private const int Workers = 1000;

    public static async Task RunAsync(string connection)
    {
        using RedisStore redis = await RedisStore.ConnectAsync(RedisStore.Parse(connection, null));
        Console.WriteLine(await redis.DurabilityWarningAsync() ?? "Redis flushes every write to disk.");
        using IHost coordinator = await StartSiloAsync(redis);
        RunService runs = coordinator.Services.GetRequiredService<RunService>();
        RunSpec spec = SpecReader.Read("{showers: [jet-recoil, panlocal], events: 1e12}");
        string id = (await runs.SubmitAsync(spec, null)).Id;
        byte[][] results =
        [
            .. new RunPlan(spec).Points.Select(point =>
                point.CreateComputer()(new EventRange(0, 2000), default).Encode()
            ),
        ];
        using IHost simulated = await StartSiloAsync(redis);
        IGrainFactory grains = simulated.Services.GetRequiredService<IGrainFactory>();

        int done = 0;
        foreach (int total in (int[])[10_000, 100_000])
        {
            (int left, var clock) = (total - done, Stopwatch.StartNew());
            await Task.WhenAll(
                Enumerable
                    .Range(0, Workers)
                    .Select(worker => WorkAsync(grains, worker, results, () => Interlocked.Decrement(ref left) >= 0))
            );
            double rate = (total - done) / clock.Elapsed.TotalSeconds;
            long stored = await redis
                .Connection.GetDatabase()
                .HashStringLengthAsync($"{RedisSiloSetup.ServiceId}/state/run/{id}/run", "data");
            Console.WriteLine(
                $"{done = total,7} chunks: {rate:0} results/s, live heap {GC.GetTotalMemory(true) / 1e6:0.0} MB, "
                    + $"resident {Environment.WorkingSet / 1e6:0} MB, stored state {stored / 1e3:0} kB"
            );
        }

        await runs.CancelAsync(id);
        await runs.DeleteAsync(id);
        await simulated.StopAsync();
        await coordinator.StopAsync();
    }

    private static async Task WorkAsync(IGrainFactory grains, int worker, byte[][] results, Func<bool> more)
    {
        var report = new WorkerReport($"simulated/{worker}", "", "", PhysicsBuild.OfThisProcess.Fingerprint, 0);
        while (more())
        {
            Lease lease = (await grains.GetGrain<ISchedulerGrain>(SchedulerGrain.Key).FindWork(report)).Lease
                ?? throw new InvalidOperationException("The run gave no work.");
            await grains
                .GetGrain<IAggregatorGrain>(lease.RunId)
                .HandIn(new ChunkResult(lease, results[lease.Point], 0));
        }
    }

    private static async Task<IHost> StartSiloAsync(RedisStore redis)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddRedisSilo(redis, new SiloEndpoint(), workers: 0, ClusterTiming.Default);
        IHost host = builder.Build();
        await host.StartAsync();
        return host;
    }
}
