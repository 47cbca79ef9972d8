using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Runs;

/// <summary>The contents of summary.json.</summary>
internal sealed record RunSummary
{
    /// <summary>Of summary.json and the histogram files. Added fields and columns do not raise it.</summary>
    public const int CurrentFormat = 1;

    public int FormatVersion { get; init; } = CurrentFormat;

    public string Version { get; init; } = JsonFormat.ProductVersion;

    public string? Physics { get; init; }

    /// <summary>The run has not completed, and the numbers hold only the events merged so far.</summary>
    public bool Partial { get; init; }

    public JsonElement Spec { get; init; }

    /// <summary>Only in a merged folder: the spec was run once with each of these.</summary>
    public long[]? Seeds { get; init; }

    /// <summary>Only in a merged folder whose runs differ in how far they went. The spec then has the first one's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SeedGoal[]? Goals { get; init; }

    /// <summary>Only in a merged folder that lacks some of its jobs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LeftOutJob[]? LeftOut { get; init; }

    public double CpuSeconds { get; init; }

    /// <summary>Only at a collider: that of leading order, in pb.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CrossSection { get; init; }

    /// <summary>That of its numerical integral.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? CrossSectionError { get; init; }

    /// <summary>Only at a collider: how many events, of all showers, may lack a branching since a rate was over its bound.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? EventsOverBound { get; init; }

    /// <summary>Only in a report.</summary>
    public ReportCard? Card { get; init; }

    public IReadOnlyList<PointSummary> Points { get; init; } = [];

    public IReadOnlyList<FitSummary> Fits { get; init; } = [];

    public IReadOnlyList<DeltaPsiSummary> DeltaPsi { get; init; } = [];

    public IReadOnlyList<AngleSummary> Spin { get; init; } = [];

    public IReadOnlyList<MeanSummary> Means { get; init; } = [];

    public IReadOnlyList<JetRateSummary> JetRates { get; init; } = [];

    public IReadOnlyList<FixedOrderSummary> FixedOrder { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Δψ₁₂ and the spin observables in one form.</summary>
    public IEnumerable<AngleSummary> Angles() => DeltaPsi.Select(psi => psi.ToAngle()).Concat(Spin);

    /// <summary>Behind each δ and mean. A point's λ is left out, since the first release wrote none.</summary>
    public IEnumerable<((string Shower, string Observable, double AlphaS) Point, long Events)> EventCounts() =>
        Points
            .Select(point => ((point.Shower, point.Observable, point.AlphaS), point.Events))
            .Concat(Means.Select(mean => ((mean.Shower, mean.Observable, mean.AlphaS), mean.Events)));

    public byte[] ToUtf8() => JsonSerializer.SerializeToUtf8Bytes(this, JsonFormat.Indented);
}

/// <summary>The mean of an observable's values, not of its bin centres. For a spin observable it is a₂/a₀, the mean of 2 cos 2Δψ over jets.</summary>
internal sealed record MeanSummary(
    string Shower,
    string Observable,
    double AlphaS,
    long Events,
    double Mean,
    double Error
)
{
    /// <summary>By the name of each variation, the mean with its weights; null without variations.</summary>
    public IReadOnlyDictionary<string, double>? Variations { get; init; }
}

/// <summary>The share of events with exactly this many jets, at each cut.</summary>
internal sealed record JetRateSummary(string Shower, double AlphaS, int Jets)
{
    /// <summary>For Durham jets.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? YCut { get; init; }

    /// <summary>For the anti-k_t jets of a collider, in GeV.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? PtCut { get; init; }

    [JsonIgnore]
    public double[] Cuts => YCut ?? PtCut ?? [];

    public required double[] Rate { get; init; }

    public required double[] Error { get; init; }

    /// <summary>By the name of each variation, the rates with its weights; null without variations.</summary>
    public IReadOnlyDictionary<string, double[]>? Variations { get; init; }
}
