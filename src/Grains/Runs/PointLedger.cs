namespace JetRecoil.Grains;

/// <summary>Which events of one point are merged, and what they gave.</summary>
internal sealed record PointLedger(long ChunkEvents, double ExpectedWork, EventSet Done, PointLedger.Merged Result)
{
    /// <summary>The events wanted by the end of this round.</summary>
    public long Target { get; init; }

    /// <summary>The events expected by the end of the run.</summary>
    public long Forecast { get; init; }

    public double CpuSeconds { get; init; }

    public static PointLedger For(Point point) =>
        new(point.ChunkEvents, point.ExpectedWork, EventSet.Empty, new Merged(PointResult.Empty(point.Key)));

    public static PointLedger Load(StoredPoint stored) =>
        new(
            stored.ChunkEvents,
            stored.ExpectedWork,
            new EventSet([.. stored.Done.Select(pair => new EventRange(pair[0], pair[1]))]),
            new Merged(PointResult.Decode(stored.Result))
        )
        {
            Target = stored.Target,
            Forecast = stored.Forecast,
            CpuSeconds = stored.CpuSeconds,
        };

    public StoredPoint Store() =>
        new(
            ChunkEvents,
            ExpectedWork,
            Target,
            Forecast,
            [.. Done.Ranges.Select(range => (long[])[range.First, range.End])],
            CpuSeconds,
            Result.Encoded
        );

    /// <summary>A result that is encoded once, however many writes it sits through unchanged.</summary>
    internal sealed class Merged(PointResult value)
    {
        public PointResult Value { get; } = value;

        public byte[] Encoded => field ??= Value.Encode();
    }
}
