namespace JetRecoil.Grains;

/// <summary>
/// The chunks of one run that are out with workers. It is not stored: if it is lost, some chunks are computed twice,
/// and the ledger drops the repeats.
/// </summary>
internal sealed class LeaseBook(string runId, RunLedger initial, TimeSpan duration, TimeProvider clock)
{
    /// <summary>Per point: the events that are merged or lent.</summary>
    private readonly EventSet[] taken = [.. initial.Points.Select(point => point.Done)];
    private readonly Dictionary<(int Point, EventRange Events), long> renewedAt = [];

    /// <summary>Chunks that came back undone, with the number of times that they threw.</summary>
    private readonly Dictionary<(int Point, EventRange Events), int> setbacks = [];

    public long Incarnation { get; } = initial.Incarnation;

    public int Count => renewedAt.Count;

    /// <summary>Lends a chunk of the point that is furthest behind, so that partial results sharpen evenly.</summary>
    public Lease? Lend(RunLedger run)
    {
        ExpireLeases(run);
        while (FurthestBehind(run) is >= 0 and int point)
        {
            EventRange events = Point.ChunkFrom(
                taken[point].FirstMissing,
                run.Points[point].Target,
                run.Points[point].ChunkEvents
            );
            taken[point] = taken[point].With(events);

            // A late result, or one whose write was reported as failed, can be merged without this book's knowledge.
            if (!run.Points[point].Done.Overlaps(events))
            {
                renewedAt[(point, events)] = clock.GetTimestamp();
                return new Lease(
                    runId,
                    Incarnation,
                    run.SpecJson,
                    point,
                    events.First,
                    events.End,
                    setbacks.ContainsKey((point, events))
                );
            }
        }

        return null;
    }

    /// <summary>Also takes over a lease that an earlier activation gave out.</summary>
    public void Renew(Lease lease)
    {
        taken[lease.Point] = taken[lease.Point].With(lease.Events);
        renewedAt[(lease.Point, lease.Events)] = clock.GetTimestamp();
    }

    public void Settle(Lease lease)
    {
        taken[lease.Point] = taken[lease.Point].With(lease.Events);
        renewedAt.Remove((lease.Point, lease.Events));
        setbacks.Remove((lease.Point, lease.Events));
    }

    public void TakeBack(Lease lease) => Free((lease.Point, lease.Events));

    /// <returns>How often this chunk has thrown.</returns>
    public int CountFailure(Lease lease) =>
        setbacks[(lease.Point, lease.Events)] = setbacks.GetValueOrDefault((lease.Point, lease.Events)) + 1;

    private int FurthestBehind(RunLedger run)
    {
        (int best, double least) = (-1, double.PositiveInfinity);
        for (int point = 0; point < taken.Length; point++)
        {
            long target = run.Points[point].Target;
            if (taken[point].FirstMissing < target && (double)taken[point].Count / target < least)
            {
                (best, least) = (point, (double)taken[point].Count / target);
            }
        }

        return best;
    }

    private void ExpireLeases(RunLedger run)
    {
        long oldest = clock.GetTimestamp() - (long)(duration.TotalSeconds * clock.TimestampFrequency);
        foreach (((int Point, EventRange Events) chunk, long renewed) in renewedAt)
        {
            if (renewed < oldest)
            {
                Free(chunk);
                if (!run.Points[chunk.Point].Done.Overlaps(chunk.Events))
                {
                    setbacks.TryAdd(chunk, 0);
                }
            }
        }
    }

    private void Free((int Point, EventRange Events) chunk)
    {
        if (renewedAt.Remove(chunk))
        {
            taken[chunk.Point] = taken[chunk.Point].Without(chunk.Events);
        }
    }
}
