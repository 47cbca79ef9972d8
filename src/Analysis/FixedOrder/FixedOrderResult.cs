using System.Text.Json.Serialization;

namespace JetRecoil.Analysis;

internal enum FixedOrderTest
{
    Recoil,
    Composition,
    Spin,
    Separated,
}

internal enum FixedOrderVerdict
{
    Pass,
    Fail,

    /// <summary>No probe lay where the test could judge it, or rounding hid the answer.</summary>
    Inconclusive,
}

/// <summary>The outcome of one test of one shower on one base event. The figures of the other tests are null.</summary>
internal sealed record FixedOrderSummary(
    string Shower,
    FixedOrderTest Test,
    string BaseEvent,
    FixedOrderVerdict Verdict,
    int Probes
)
{
    /// <summary>Why the verdict is inconclusive, and what to change; else null.</summary>
    public string? Reason
    {
        get => Verdict == FixedOrderVerdict.Inconclusive ? field ?? UsualReason : null;
        init;
    }

    /// <summary>Recoil: the largest change in any ln k_t or η, among probes far from that gluon.</summary>
    public double? LargestChange { get; init; }

    /// <summary>Recoil: the largest change, in units of e^(−Falloff Δη), among the same probes.</summary>
    public double? LargestScaledChange { get; init; }

    /// <summary>Recoil: the same, with power corrections allowed for. It decides the verdict. The first release has none.</summary>
    public double? LargestOverBound { get; init; }

    /// <summary>Recoil: 1 for k_t ordering, as in the first release.</summary>
    public double? Falloff { get; init; }

    /// <summary>Composition: the share of probes, far from all boundaries, whose jet is the Cambridge pseudojet.</summary>
    public double? Agreement { get; init; }

    /// <summary>Spin: the largest distance of a₂/a₀ from A × B. The other tests' documents stay as they are without it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LargestDeviation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SeparatedSummary? Separated { get; init; }

    /// <summary>The one that decides the verdict.</summary>
    [JsonIgnore]
    public double? Figure => LargestOverBound ?? Agreement ?? LargestDeviation ?? Separated?.Failing;

    private string UsualReason =>
        Separated is { } found
            ? found.Smallest?.Finding
                ?? Invariant(
                    $"No event fails, but a pass needs {SeparatedSpec.FewestForPass} or more. Raise separated.events."
                )
        : Test == FixedOrderTest.Spin
            ? "The map vetoes collinear splittings, or β_PS is too near 0 for the soft gluon's recoil to fall off."
        : "No probe lay far enough from the base event's partons to be judged. Lower the lnKt of its last gluon.";
}

/// <summary>a₂/a₀ of two nested splittings, beside A(z₁) × B(z₂).</summary>
/// <param name="First">The first one's daughters: "qg" or "gg".</param>
/// <param name="Second">The second one's: "gg" or "qq".</param>
/// <param name="Z1">The share of the gluon that goes on to split.</param>
/// <param name="Z2">The share of either of its daughters.</param>
/// <param name="Ratio">The shower's.</param>
/// <param name="Expected">A × B.</param>
internal sealed record SpinSample(string First, string Second, double Z1, double Z2, double Ratio, double Expected);

/// <summary>One stretch of the probe's contour, with each base gluon's largest change there over all azimuths.</summary>
internal sealed record RecoilSample(int Leaf, double LnKt, double Eta, double[] DeltaLnKt, double[] DeltaEta);

/// <summary>One probe, with the partons that recoiled against it.</summary>
internal sealed record CompositionSample(int Leaf, double LnKt, double Eta, string Jet, bool Agrees, bool NearBoundary);

/// <summary>One entry of fixed-order.json.</summary>
internal sealed record FixedOrderResult(
    FixedOrderSummary Summary,
    LundPoint[] Gluons,
    RecoilSample[] Recoil,
    CompositionSample[] Composition
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SpinSample[]? Spin { get; init; }
}
