namespace JetRecoil.Grains;

/// <summary>The workers heard from lately, and the cluster's totals. It is not stored: workers report all the time.</summary>
internal sealed class WorkerRoll(TimeSpan patience, TimeProvider clock)
{
    public const int MostWorkers = 100_000;

    private const int RateSeconds = 10;

    private readonly Dictionary<string, Worker> workers = [];
    private readonly Dictionary<string, Tally> byPhysics = [];
    private readonly (long Second, long Events)[] recent = new (long, long)[RateSeconds + 1];
    private long events,
        leasesGranted,
        retries;

    public int Count => workers.Count;

    public Census CensusOf(string physics) =>
        byPhysics.TryGetValue(physics, out Tally? tally)
            ? new Census(tally.WorkersByHost.Count, tally.Workers, Math.Max(tally.Cores, 1))
            : new Census(0, 0, 1);

    public bool AnyHas(string[] hashes) => workers.Values.Any(worker => hashes.All(worker.Identity.Has));

    public void Note(WorkerIdentity identity, IEnumerable<CoreReport> cores)
    {
        if (!workers.TryGetValue(identity.Id, out Worker? worker))
        {
            workers[identity.Id] = worker = workers.Count < MostWorkers
                ? new Worker(identity)
                : throw new ServiceException(Fault.Full, $"{MostWorkers} workers are connected, which is the limit.");
            Recount(worker, workers: 1, cores: 0);
        }

        worker.LastSeen = clock.GetUtcNow();
        foreach (CoreReport core in cores)
        {
            if (worker.Cores.TryGetValue(core.Core, out CoreReport? before))
            {
                CountEvents(Math.Max(core.Events - before.Events, 0));
            }
            else
            {
                Recount(worker, workers: 0, cores: 1);
            }

            worker.Cores[core.Core] = core;
        }
    }

    public void NoteRefusal(string workerId, string? refusal) => workers.GetValueOrDefault(workerId)?.Refusal = refusal;

    public void CountLease(bool isRetry)
    {
        leasesGranted++;
        retries += isRetry ? 1 : 0;
    }

    public void Remove(string workerId)
    {
        if (workers.Remove(workerId, out Worker? worker))
        {
            Recount(worker, workers: -1, -worker.Cores.Count);
        }
    }

    public void RemoveSilent()
    {
        DateTimeOffset oldest = clock.GetUtcNow() - patience;
        foreach (Worker worker in workers.Values.Where(worker => worker.LastSeen < oldest))
        {
            Remove(worker.Identity.Id);
        }
    }

    public ClusterView View(int activeRuns, int limit)
    {
        RemoveSilent();
        long now = clock.GetUtcNow().ToUnixTimeSeconds();
        double rate =
            recent.Where(bucket => now - bucket.Second is > 0 and <= RateSeconds).Sum(bucket => (double)bucket.Events)
            / RateSeconds;
        return new ClusterView(
            [
                .. workers
                    .Values.OrderBy(worker => worker.Identity.Id, StringComparer.Ordinal)
                    .SelectMany(worker => worker.Describe())
                    .Take(limit),
            ],
            workers.Values.Sum(worker => worker.Cores.Count),
            workers.Values.Sum(worker => worker.Cores.Values.Count(core => core.Lease is not null)),
            activeRuns,
            rate,
            events,
            leasesGranted,
            retries
        );
    }

    private void CountEvents(long added)
    {
        long second = clock.GetUtcNow().ToUnixTimeSeconds();
        ref (long Second, long Events) bucket = ref recent[second % recent.Length];
        bucket = (second, (bucket.Second == second ? bucket.Events : 0) + added);
        events += added;
    }

    private void Recount(Worker worker, int workers, int cores)
    {
        (_, string host, _, string physics, _) = worker.Identity;
        Tally tally = byPhysics[physics] = byPhysics.GetValueOrDefault(physics) ?? new Tally();
        tally.Workers += workers;
        tally.Cores += cores;
        tally.WorkersByHost[host] = tally.WorkersByHost.GetValueOrDefault(host) + workers;
        if (tally.WorkersByHost[host] == 0)
        {
            tally.WorkersByHost.Remove(host);
        }

        if (tally.Workers == 0)
        {
            byPhysics.Remove(physics);
        }
    }

    private sealed class Tally
    {
        public Dictionary<string, int> WorkersByHost { get; } = [];

        public int Workers { get; set; }

        public int Cores { get; set; }
    }

    private sealed record Worker(WorkerIdentity Identity)
    {
        public SortedList<int, CoreReport> Cores { get; } = [];

        public DateTimeOffset LastSeen { get; set; }

        public string? Refusal { get; set; }

        public IEnumerable<WorkerStatus> Describe() =>
            Cores.Values.Select(core => new WorkerStatus(
                $"{Identity.Id}/{core.Core}",
                Identity.Host,
                Identity.Silo,
                Identity.Physics,
                core.Events,
                LastSeen,
                core.Lease?.RunId,
                core.Lease?.Chunk,
                core.Lease is null ? Refusal : null,
                Identity.Plugins.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            ));
    }
}
