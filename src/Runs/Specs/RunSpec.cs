using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Runs;

internal enum RunKind
{
    Scan,
    Distributions,
    FixedOrder,
    Limit,
    Report,
}

/// <summary>A checked spec with its defaults filled in. A field is null if it does not apply to the run.</summary>
internal sealed record RunSpec
{
    private static readonly JsonSerializerOptions WithoutNulls = new(JsonFormat.Compact)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public required string Name { get; init; }

    public RunKind Kind { get; init; }

    public BornProcess Process { get; init; }

    /// <summary>The name of the densities. Null without incoming partons.</summary>
    public string? Pdf { get; init; }

    /// <summary>Of their grid. Null for the toy.</summary>
    public string? PdfSha256 { get; init; }

    /// <summary>With incoming partons, either this or <see cref="SqrtS"/> is set.</summary>
    public BornSpec? Born { get; init; }

    /// <summary>The energy of a collider, in GeV.</summary>
    public double? SqrtS { get; init; }

    /// <summary>For Drell-Yan production at a collider.</summary>
    public MassSpec? Mass { get; init; }

    /// <summary>Likewise.</summary>
    public LeptonFlavour? Lepton { get; init; }

    /// <summary>At a collider.</summary>
    public double? JetRadius { get; init; }

    public required string[] Showers { get; init; }

    public ColourScheme Colour { get; init; }

    /// <summary>Null for none, so that the specs of runs from before this field stay as they were stored.</summary>
    public MatchingScheme? Matching { get; init; }

    /// <summary>True or null, likewise.</summary>
    public bool? Spin { get; init; }

    public string[]? Observables { get; init; }

    public double[]? AlphaS { get; init; }

    /// <summary>Only a run at the limit can have several.</summary>
    [JsonConverter(typeof(OneOrManyConverter))]
    public double[]? Lambda { get; init; }

    public MultiplicitySpec? Multiplicity { get; init; }

    public SliceSpec? Slice { get; init; }

    public SingletPtSpec? PtX { get; init; }

    /// <summary>Q, in GeV. For a lepton pair at a collider it is only the scale of <see cref="AlphaS"/>.</summary>
    public double? Energy { get; init; }

    /// <summary>The shower's lowest k_t, in GeV.</summary>
    public double? Cutoff { get; init; }

    /// <summary>True or null.</summary>
    public bool? Variations { get; init; }

    public double? YCut { get; init; }

    /// <summary>The edges that the user gave, by observable.</summary>
    public Dictionary<string, double[]>? Bins { get; init; }

    public long? Events { get; init; }

    public double? Precision { get; init; }

    public long? MaxEvents { get; init; }

    /// <summary>Null for the default, so that the specs of runs from before this field stay as they were stored.</summary>
    public double? Tolerance { get; init; }

    public WindowSpec? Window { get; init; }

    /// <summary>Set where a limit's <c>window.below</c> was left out, and so follows from its λ.</summary>
    [JsonIgnore]
    public bool HasDefaultDepth { get; init; }

    public long? Seed { get; init; }

    public FixedOrderTest[]? Tests { get; init; }

    public BaseEvent[]? BaseEvents { get; init; }

    /// <summary>Null in a run without that test. A report lacks it only if an earlier release began it.</summary>
    public SeparatedSpec? Separated { get; init; }

    /// <summary>Set where no field asked for that test, so that a stored run from before it can go on as it is.</summary>
    [JsonIgnore]
    public bool HasDefaultSeparated { get; init; }

    /// <summary>Those whose showers or observables the run uses.</summary>
    public PluginRecord[]? Plugins { get; init; }

    /// <summary>Reads what <see cref="ToJson"/> wrote, without checks: a stored run must open under any later limits.</summary>
    public static RunSpec FromJson(string json) =>
        JsonSerializer.Deserialize<RunSpec>(json, WithoutNulls) ?? throw new JsonException("The spec is null.");

    public Born ToBorn() => Born is null ? Process : new Born(Process, Born.X, (int)Born.Flavour);

    public Collider ToCollider(DensityGrid? grid) =>
        new(SqrtS!.Value, Energy!.Value, Mass?.Min ?? Energy.Value, Mass?.Max ?? Energy.Value, Cutoff!.Value)
        {
            Grid = grid,
        };

    /// <summary>The files that a worker must have been started with, each with the flag that gives it.</summary>
    public IEnumerable<(string Sha256, string What, string Flag)> Needs() =>
        [
            .. (Plugins ?? []).Select(plugin => (plugin.Sha256, $"plug-in {plugin}", "--plugin")),
            .. from hash in (string?[])[PdfSha256]
            where hash is not null
            select (hash, $"grid {Pdf} (SHA-256 {hash[..12]}…)", "--pdf"),
        ];

    public Setup ToSetup() =>
        new(ToBorn(), Colour, Seed ?? 0) { Matching = Matching ?? MatchingScheme.None, Spin = Spin is true };

    public Effort ToEffort() => new(Events, Precision, MaxEvents);

    /// <summary>The λ at which a histogram was cut, if it was.</summary>
    public double? LambdaOf(HistogramLayout layout) =>
        layout.Lambda
        ?? (
            layout.Axis == AxisKind.LnValue || Born is not null
                ? LambdasOf([layout.Observable]).Cast<double?>().FirstOrDefault()
                : null
        );

    /// <summary>Those at which these observables are tested; by default, any of the run's.</summary>
    public double[] LambdasOf(IEnumerable<string>? observables = null) =>
        [
            .. (observables ?? Observables ?? [])
                .SelectMany(name => (name == SingletPt.SpecName ? PtX?.Lambda : null) ?? Lambda ?? [])
                .Distinct(),
        ];

    /// <summary>Every α_s of the run.</summary>
    public IEnumerable<double> Couplings() => (AlphaS ?? []).Union(Multiplicity?.AlphaS ?? []);

    /// <summary>The canonical form. Two specs ask for the same run if these are equal.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, WithoutNulls);

    public JsonElement ToElement() => JsonSerializer.SerializeToElement(this, WithoutNulls);
}
