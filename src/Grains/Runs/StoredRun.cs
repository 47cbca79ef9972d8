using System.Text.Json.Serialization;

namespace JetRecoil.Grains;

/// <summary>
/// A run as the store holds it. A change here needs a new <see cref="StateSerializer.FormatVersion"/> and a migration, unless
/// it adds an optional field without which a release still reads a sound run.
/// </summary>
internal sealed record StoredRun(
    string Spec,
    string SubmittedSpec,
    string Physics,
    RunState State,
    string? Error,
    DateTimeOffset CreatedAt,
    DateTimeOffset? FinishedAt,
    StoredPoint[] Points,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DateTimeOffset? ReplannedAt = null
);

/// <summary>One point of a stored run. <c>Done</c> holds [first, end) pairs, and <c>Result</c> an encoded <see cref="PointResult"/>.</summary>
internal sealed record StoredPoint(
    long ChunkEvents,
    double ExpectedWork,
    long Target,
    long Forecast,
    long[][] Done,
    double CpuSeconds,
    byte[] Result,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] StoredPoint? Earlier = null
);
