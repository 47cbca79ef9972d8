namespace JetRecoil.Grains;

/// <summary>A run as the store holds it. A change here needs a new <see cref="StateSerializer.FormatVersion"/> and a migration.</summary>
internal sealed record StoredRun(
    string Spec,
    string SubmittedSpec,
    string Physics,
    RunState State,
    string? Error,
    DateTimeOffset CreatedAt,
    DateTimeOffset? FinishedAt,
    StoredPoint[] Points
);

/// <summary>One point of a stored run. <c>Done</c> holds [first, end) pairs, and <c>Result</c> an encoded <see cref="PointResult"/>.</summary>
internal sealed record StoredPoint(
    long ChunkEvents,
    double ExpectedWork,
    long Target,
    long Forecast,
    long[][] Done,
    double CpuSeconds,
    byte[] Result
);
