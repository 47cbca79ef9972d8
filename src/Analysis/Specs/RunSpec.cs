using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Analysis;

internal enum RunKind
{
    Scan,
    Distributions,
    FixedOrder,
}

/// <summary>The e-folds of the observable that are generated over and under the cut.</summary>
internal sealed record WindowSpec(double Above = 3, double Below = 9);

/// <summary>The multiplicity's own scan, at fixed ξ = α_s L².</summary>
internal sealed record MultiplicitySpec(double Xi, double[] AlphaS, double? Precision = null)
{
    public double LnCut(double alphaS) => -Math.Sqrt(Xi / alphaS);
}

/// <summary>The slice leaves out emissions beyond this rapidity from a dipole end.</summary>
internal sealed record SliceSpec(double CollinearCut = 8);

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

    public required string[] Showers { get; init; }

    public ColourScheme Colour { get; init; }

    public string[]? Observables { get; init; }

    public double[]? AlphaS { get; init; }

    public double? Lambda { get; init; }

    public MultiplicitySpec? Multiplicity { get; init; }

    public SliceSpec? Slice { get; init; }

    /// <summary>Q, in GeV.</summary>
    public double? Energy { get; init; }

    /// <summary>The shower's lowest k_t, in GeV.</summary>
    public double? Cutoff { get; init; }

    public double? YCut { get; init; }

    /// <summary>The edges that the user gave, by observable.</summary>
    public Dictionary<string, double[]>? Bins { get; init; }

    public long? Events { get; init; }

    public double? Precision { get; init; }

    public long? MaxEvents { get; init; }

    public WindowSpec? Window { get; init; }

    public long? Seed { get; init; }

    public FixedOrderTest[]? Tests { get; init; }

    public BaseEvent[]? BaseEvents { get; init; }

    /// <summary>Reads what <see cref="ToJson"/> wrote, without checks: a stored run must open under any later limits.</summary>
    public static RunSpec FromJson(string json) =>
        JsonSerializer.Deserialize<RunSpec>(json, WithoutNulls) ?? throw new JsonException("The spec is null.");

    /// <summary>The multiplicity's δ is no ratio but a number like h₂, about 5, so by default its goal is 100 times larger.</summary>
    public double? PrecisionOf(string observable) =>
        observable == Analysis.Multiplicity.SpecName && Precision is not null
            ? Multiplicity!.Precision ?? 100 * Precision
            : Precision;

    /// <summary>L = λ/α_s. It is a bin edge, so all who sum up to it must compute the same bits.</summary>
    public double LnCut(double alphaS) => Lambda!.Value / alphaS;

    /// <summary>Every α_s of the run.</summary>
    public IEnumerable<double> Couplings() => (AlphaS ?? []).Union(Multiplicity?.AlphaS ?? []);

    /// <summary>The canonical form. Two specs ask for the same run if these are equal.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, WithoutNulls);

    public JsonElement ToElement() => JsonSerializer.SerializeToElement(this, WithoutNulls);
}
