namespace JetRecoil.Grains;

/// <summary>The workers heard from lately, and the cluster's totals. It is not stored: workers report all the time.</summary>
internal sealed class WorkerRoll(TimeSpan patience, TimeProvider clock)
{
    private const int RateSeconds = 10;

    private readonly Dictionary<string, WorkerStatus> workers = [];
    private readonly (long Second, long Events)[] recent = new (long, long)[RateSeconds + 1];
    private long events,
        leasesGranted,
        retries;

    public void Note(WorkerReport report, Lease? lease, string? refusal = null)
    {
        DateTimeOffset now = clock.GetUtcNow();
        if (workers.TryGetValue(report.Id, out WorkerStatus? before) && report.Events > before.Events)
        {
            long second = now.ToUnixTimeSeconds(),
                added = report.Events - before.Events;
            ref (long Second, long Events) bucket = ref recent[second % recent.Length];
            bucket = (second, (bucket.Second == second ? bucket.Events : 0) + added);
            events += added;
        }

        workers[report.Id] = new WorkerStatus(
            report.Id,
            report.Host,
            report.Silo,
            report.Physics,
            report.Events,
            now,
            lease?.RunId,
            lease?.Chunk,
            refusal
        );
    }

    public void CountLease(Lease lease)
    {
        leasesGranted++;
        retries += lease.IsRetry ? 1 : 0;
    }

    public void Remove(string workerId) => workers.Remove(workerId);

    public void RemoveSilent()
    {
        DateTimeOffset oldest = clock.GetUtcNow() - patience;
        foreach (WorkerStatus worker in workers.Values.Where(worker => worker.LastSeen < oldest))
        {
            workers.Remove(worker.Id);
        }
    }

    public ClusterView View(int activeRuns)
    {
        RemoveSilent();
        long now = clock.GetUtcNow().ToUnixTimeSeconds();
        double rate =
            recent.Where(bucket => now - bucket.Second is > 0 and <= RateSeconds).Sum(bucket => (double)bucket.Events)
            / RateSeconds;
        return new ClusterView(
            [.. workers.Values.OrderBy(worker => worker.Id, StringComparer.Ordinal)],
            activeRuns,
            rate,
            events,
            leasesGranted,
            retries
        );
    }
}
