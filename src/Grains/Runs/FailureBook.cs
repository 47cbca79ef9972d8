namespace JetRecoil.Grains;

/// <summary>
/// The chunks of one run that have failed and are not merged yet. A chunk is deterministic, so either it fails everywhere
/// or a worker is sick. A worker with a failure gets no new chunks until another has shown which it is.
/// </summary>
internal sealed class FailureBook(TimeProvider clock)
{
    /// <summary>How often one worker tries a chunk, and how many workers and hosts are heard if there are so many.</summary>
    public const int Tries = 3;

    /// <summary>A failure that is not the chunk's own, such as a proxy's limit, may be mended. So it is tried again after this.</summary>
    public static readonly TimeSpan Respite = TimeSpan.FromSeconds(10);

    private readonly Dictionary<Lease, List<Failure>> failures = [];

    /// <summary>Between the tries of a chunk that has thrown, no worker has the run, though none is busy.</summary>
    public string? Pending =>
        failures.Where(entry => entry.Value.Any(failure => failure.Threw))
            .Select(entry => $"Chunk {entry.Key.Chunk} has failed, and is tried again.")
            .FirstOrDefault();

    public void Add(Lease chunk, WorkerIdentity worker, Setback setback)
    {
        failures.TryAdd(chunk, []);
        List<Failure> all = failures[chunk];
        if (all.FindAll(failure => failure.Worker == worker && !failure.Threw) is { Count: >= Tries } earlier)
        {
            all.Remove(earlier[0]);
        }

        all.Add(new Failure(worker, setback.Error!, setback.Threw, clock.GetTimestamp()));
    }

    /// <summary>Call this first. It forgets the chunks that are no longer needed.</summary>
    public FailureBook Following(RunLedger run)
    {
        foreach (Lease chunk in failures.Keys.Where(chunk => !run.Needs(chunk)))
        {
            failures.Remove(chunk);
        }

        return this;
    }

    public IEnumerable<Lease> WorthTrying(WorkerIdentity worker) =>
        failures
            .Where(entry =>
                entry.Value.FindAll(failure => failure.Worker == worker) is var own
                && (own.Count < Tries || (!own[^1].Threw && clock.GetElapsedTime(own[^1].Time) >= Respite))
            )
            .Select(entry => entry.Key);

    /// <returns>Why a worker gets no new chunks, or null if it does.</returns>
    public string? Against(WorkerIdentity worker) =>
        failures
            .SelectMany(entry => entry.Value.Where(failure => failure.Worker == worker), (entry, failure) =>
                $"Chunk {entry.Key.Chunk} failed on worker {worker.Id}, and waits for another worker. {failure.Error}"
                + (failure.Threw ? "" : $" This one tries again every {Respite.TotalSeconds} s.")
            )
            .FirstOrDefault();

    /// <summary>One worker's word ends a run only if that worker is this very process, or the run has a plug-in, which is far likelier to be at fault.</summary>
    /// <returns>Why the run has failed, or null if the fault may still be a worker's.</returns>
    public string? Verdict(Census census, WorkerIdentity self, bool hasPlugin)
    {
        foreach ((Lease chunk, List<Failure> all) in failures)
        {
            Failure[] thrown = [.. all.Where(failure => failure.Threw || failure.Worker == self)];
            WorkerIdentity[] workers = [.. thrown.Select(failure => failure.Worker).Distinct()];
            bool allAreHeard =
                (workers.Length > 1 || workers.Contains(self))
                && workers.Length >= Math.Min(Tries, census.Workers)
                && workers.DistinctBy(worker => worker.Host).Count() >= Math.Min(Tries, census.Hosts);
            if (thrown.Length >= Tries && (hasPlugin || allAreHeard))
            {
                return $"Chunk {chunk.Chunk} failed {thrown.Length} times. {thrown[^1].Error}";
            }
        }

        return null;
    }

    private sealed record Failure(WorkerIdentity Worker, string Error, bool Threw, long Time);
}
