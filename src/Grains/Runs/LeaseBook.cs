namespace JetRecoil.Grains;

/// <summary>
/// The events of one run that are out with workers. It is not stored: if it is lost, some chunks are computed twice,
/// and the ledger drops the repeats.
/// </summary>
internal sealed class LeaseBook(string runId, TimeSpan duration, TimeProvider clock)
{
    /// <summary>Looking through every lease at every request would cost as the square of the cores.</summary>
    private static readonly TimeSpan ExpiryInterval = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<Lease, (string Worker, long RenewedAt)> held = [];

    /// <summary>Per point: what is merged or lent. It may lack some of either, but never holds anything else.</summary>
    private EventSet[] taken = [];

    /// <summary>Per point: what came back undone, and has not been lent since.</summary>
    private EventSet[] lapsed = [];
    private object? reading;
    private long expiredAt;

    public int Count => held.Count;

    /// <summary>The worker that has left a lease unrenewed for longest.</summary>
    public (string Worker, TimeSpan Silence)? Quietest =>
        held.Count > 0 && held.Values.MinBy(lease => lease.RenewedAt) is var (worker, renewedAt)
            ? (worker, clock.GetElapsedTime(renewedAt))
            : null;

    /// <summary>Call this first. A ledger that was read anew may hold less than before, and the book is rebuilt from it.</summary>
    public LeaseBook Following(RunLedger run)
    {
        if (reading != run.Reading)
        {
            reading = run.Reading;
            taken = [.. run.Points.Select(point => point.Done)];
            lapsed = [.. run.Points.Select(_ => EventSet.Empty)];
            foreach (Lease lease in held.Keys)
            {
                if (run.Needs(lease))
                {
                    Take(lease);
                }
                else
                {
                    held.Remove(lease);
                }
            }
        }

        Expire();
        return this;
    }

    /// <summary>
    /// Lends the next chunks of the point that is furthest behind, so that partial results sharpen evenly. No core gets
    /// more than its share of what is left, so that a round does not wait for one long lease.
    /// </summary>
    public (Lease Lease, bool IsRetry)? Lend(RunLedger run, WorkRequest request)
    {
        while (FurthestBehind(run, out double chunksLeft) is >= 0 and int index)
        {
            PointLedger point = run.Points[index];
            long chunks = (long)Math.Clamp(chunksLeft / request.Census.Cores, 1, request.Chunks);
            EventRange events = point.ChunksFrom(taken[index].FirstMissing, chunks);
            events = events with { End = taken[index].FirstOverlap(events)?.First ?? events.End };

            // A late result, or a lease of an earlier activation, can be merged without this book's knowledge.
            if (point.Done.FirstOverlap(events) is { } merged)
            {
                taken[index] = taken[index].With(merged);
                continue;
            }

            var lease = new Lease(runId, run.Incarnation, index, events.First, events.End);
            bool isRetry = lapsed[index].Overlaps(events);
            lapsed[index] = isRetry ? lapsed[index].Without(events) : lapsed[index];
            Renew(lease, request.Worker.Id);
            return (lease, isRetry);
        }

        return null;
    }

    public bool IsOut(Lease lease) => held.ContainsKey(lease);

    /// <summary>Also takes over a lease that an earlier activation gave out. The run must need it.</summary>
    public void Renew(Lease lease, string worker)
    {
        if (!held.ContainsKey(lease))
        {
            Take(lease);
        }

        held[lease] = (worker, clock.GetTimestamp());
    }

    /// <summary>Frees all of a lease. What was merged of it is found again when it would next be lent.</summary>
    public void TakeBack(Lease lease)
    {
        if (held.Remove(lease))
        {
            taken[lease.Point] = taken[lease.Point].Without(lease.Events);
        }
    }

    /// <summary>Closes a lease whose first events, or all, are in the ledger that the book follows.</summary>
    public void Settle(Lease lease, Lease merged)
    {
        TakeBack(lease);
        Take(merged);
    }

    private void Take(Lease lease) => taken[lease.Point] = taken[lease.Point].With(lease.Events);

    private int FurthestBehind(RunLedger run, out double chunksLeft)
    {
        (int best, double least) = (-1, double.PositiveInfinity);
        chunksLeft = 0;
        for (int point = 0; point < taken.Length; point++)
        {
            long target = run.Points[point].Target;
            chunksLeft += (double)(target - taken[point].Count) / run.Points[point].ChunkEvents;
            if (taken[point].FirstMissing < target && (double)taken[point].Count / target < least)
            {
                (best, least) = (point, (double)taken[point].Count / target);
            }
        }

        return best;
    }

    private void Expire()
    {
        if (clock.GetElapsedTime(expiredAt) < ExpiryInterval)
        {
            return;
        }

        expiredAt = clock.GetTimestamp();
        foreach ((Lease lease, (_, long renewedAt)) in held)
        {
            if (clock.GetElapsedTime(renewedAt, expiredAt) > duration)
            {
                TakeBack(lease);
                lapsed[lease.Point] = lapsed[lease.Point].With(lease.Events);
            }
        }
    }
}
