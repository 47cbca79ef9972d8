namespace JetRecoil.Grains;

/// <summary>Which events of one point are merged, and what they gave.</summary>
internal sealed record PointLedger(long ChunkEvents, double ExpectedWork, EventSet Done, PointLedger.Merged Result)
{
    /// <summary>A reference has several times a spec's events.</summary>
    private const long MostEvents = 8 * Bounds.Events;

    /// <summary>The events wanted by the end of this round.</summary>
    public long Target { get; init; }

    /// <summary>The events expected by the end of the run.</summary>
    public long Forecast { get; init; }

    public double CpuSeconds { get; init; }

    /// <summary>
    /// What the point held when an observable was added to it. Events are not stored, so they are made again, and until
    /// that is done these stay the run's results.
    /// </summary>
    public PointLedger? Earlier { get; private init; }

    public PointLedger Shown => Earlier ?? this;

    /// <summary>The least that a round can ask for: gaps between merged events are always closed.</summary>
    public long Reach => Math.Max(Done.Ranges is [.., var last] ? last.End : 0, Earlier?.Done.Count ?? 0);

    public static PointLedger For(Point point) =>
        new(point.ChunkEvents, point.ExpectedWork, EventSet.Empty, new Merged(PointResult.Empty(point.Key)));

    /// <param name="point">Of the plan.</param>
    /// <param name="result">Computed elsewhere.</param>
    /// <param name="done">Its events, as rising [first, end) pairs.</param>
    /// <param name="cpuSeconds">Spent on them.</param>
    /// <returns>Null if a gap between them does not end where a chunk does, as under another physics version.</returns>
    public static PointLedger? Adopt(Point point, PointResult result, long[][] done, double cpuSeconds) =>
        done is not [.., [_, long end]] ? For(point)
        : done.Any(pair => pair[0] % point.ChunkEvents != 0) ? null
        : Load(new(point.ChunkEvents, point.ExpectedWork, end, end, done, cpuSeconds, result.Encode()));

    /// <exception cref="InvalidDataException">Its parts contradict each other.</exception>
    public static PointLedger Load(StoredPoint stored)
    {
        EventSet done = stored.Done.Aggregate(EventSet.Empty, (set, pair) =>
            pair is [>= 0 and long first, long end] && first < end && end <= stored.Target
                ? set.With(new EventRange(first, end))
                : throw new InvalidDataException("a range of events is impossible")
        );
        return stored is { ChunkEvents: > 0 and <= Bounds.Events, Target: >= 0 and <= MostEvents }
            && stored is { ExpectedWork: >= 1 and < 1e30, CpuSeconds: >= 0 and < 1e30, Forecast: <= MostEvents }
            && stored.Forecast >= done.Count
            && PointResult.Decode(stored.Result).Events == done.Count
            ? new(stored.ChunkEvents, stored.ExpectedWork, done, new Merged(stored.Result))
            {
                Target = stored.Target,
                Forecast = stored.Forecast,
                CpuSeconds = stored.CpuSeconds,
                Earlier = stored.Earlier is null ? null : Load(stored.Earlier),
            }
            : throw new InvalidDataException("a point's counts are impossible");
    }

    /// <summary>As the point with the same key in another plan, which may have more observables, or another order of them.</summary>
    public PointLedger CarriedTo(Point point) =>
        Result.Value.InOrderOf(point.Observables) is { } result
            ? this with { Result = new Merged(result) }
            : For(point) with { Earlier = Shown };

    public PointLedger With(EventRange events, PointResult sum, double cpuSeconds)
    {
        EventSet done = Done.With(events);
        return this with
        {
            Done = done,
            Result = new Merged(sum),
            CpuSeconds = CpuSeconds + cpuSeconds,
            Earlier = done.Count < Earlier?.Done.Count ? Earlier : null,
        };
    }

    /// <summary>So many chunks, or as many as this round has left.</summary>
    public EventRange ChunksFrom(long first, long chunks) =>
        new(first, Math.Min(Target, (first / ChunkEvents + chunks) * ChunkEvents));

    /// <summary>
    /// Whether events are whole chunks of this round, and none is merged. After a restore from a backup, a lease can be
    /// of a round that has not been planned yet. A chunk begins between two multiples only where an earlier round ended.
    /// </summary>
    public bool Needs(EventRange events) =>
        events.First >= 0
        && events.First < events.End
        && events.End <= Target
        && (events.First % ChunkEvents == 0 || Done.Overlaps(new EventRange(events.First - 1, events.First)))
        && (events.End % ChunkEvents == 0 || events.End == Target)
        && !Done.Overlaps(events);

    public StoredPoint Store() =>
        new(
            ChunkEvents,
            ExpectedWork,
            Target,
            Forecast,
            Done.Pairs(),
            CpuSeconds,
            Result.Encoded,
            Earlier?.Store()
        );

    /// <summary>A result that is encoded or decoded only when needed, and then once. A finished run holds just its bytes.</summary>
    internal sealed class Merged
    {
        public Merged(PointResult value) => Value = value;

        public Merged(byte[] encoded) => Encoded = encoded;

        public PointResult Value => field ??= PointResult.Decode(Encoded);

        public byte[] Encoded => field ??= Value.Encode();
    }
}
