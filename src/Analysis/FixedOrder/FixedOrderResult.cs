namespace JetRecoil.Analysis;

internal enum FixedOrderTest
{
    Recoil,
    Composition,
}

internal enum FixedOrderVerdict
{
    Pass,
    Fail,

    /// <summary>No probe lay where the test could judge it.</summary>
    Inconclusive,
}

/// <summary>The outcome of one test of one shower on one base event. The figures of the other test are null.</summary>
internal sealed record FixedOrderSummary(
    string Shower,
    FixedOrderTest Test,
    string BaseEvent,
    FixedOrderVerdict Verdict,
    int Probes
)
{
    /// <summary>Why the verdict is inconclusive, and what to change; else null.</summary>
    public string? Reason =>
        Verdict == FixedOrderVerdict.Inconclusive
            ? "No probe lay far enough from the base event's partons to be judged. Lower the lnKt of its last gluon."
            : null;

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
}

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
);
