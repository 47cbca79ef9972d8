using System.Text.Json;

namespace JetRecoil.Analysis;

/// <summary>The contents of summary.json.</summary>
internal sealed record RunSummary
{
    /// <summary>Of summary.json and the histogram files. Added fields and columns do not raise it.</summary>
    public const int CurrentFormat = 1;

    public int FormatVersion { get; init; } = CurrentFormat;

    public string Version { get; init; } = JsonFormat.ProductVersion;

    /// <summary>The run has not completed, and the numbers hold only the events merged so far.</summary>
    public bool Partial { get; init; }

    public JsonElement Spec { get; init; }

    public double CpuSeconds { get; init; }

    public IReadOnlyList<PointSummary> Points { get; init; } = [];

    public IReadOnlyList<FitSummary> Fits { get; init; } = [];

    public IReadOnlyList<MeanSummary> Means { get; init; } = [];

    public IReadOnlyList<JetRateSummary> JetRates { get; init; } = [];

    public IReadOnlyList<FixedOrderSummary> FixedOrder { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static RunSummary Of(RunResults results)
    {
        var summary = new RunSummary
        {
            Partial = !results.Complete,
            Spec = results.Spec.ToElement(),
            CpuSeconds = results.CpuSeconds,
        };
        return results.Spec.Kind switch
        {
            RunKind.Scan => new ScanComparison(results).AddTo(summary),
            RunKind.Distributions => DistributionSummary.AddTo(summary, results),
            _ => summary with { FixedOrder = [.. FixedOrderResult.AllOf(results).Select(result => result.Summary)] },
        };
    }

    public byte[] ToUtf8() => JsonSerializer.SerializeToUtf8Bytes(this, JsonFormat.Indented);
}

/// <summary>The shower beside its reference at one α_s.</summary>
internal sealed record PointSummary(string Shower, string Observable, double AlphaS, double LnCut, long Events)
{
    public double Delta { get; init; }

    /// <summary>Includes the reference's error. It is 0 if the events show no spread, and the point is then not fitted.</summary>
    public double DeltaError { get; init; }

    public double ShowerValue { get; init; }

    public double ShowerError { get; init; }

    public double ReferenceValue { get; init; }

    public double ReferenceError { get; init; }

    /// <summary>Σ itself can underflow. Null for the multiplicity.</summary>
    public double? LnReferenceValue { get; init; }

    /// <summary>(Σw)²/Σw² of the events that count.</summary>
    public double EffectiveEvents { get; init; }

    public string? Warning { get; init; }
}

/// <summary>The limit α_s → 0 for one shower and observable.</summary>
internal sealed record FitSummary(
    string Shower,
    string Observable,
    double Delta0,
    double StatError,
    double SystError,
    Verdict Verdict
)
{
    public double TotalError => double.Hypot(StatError, SystError);

    public double Chi2 { get; init; }

    public int Ndf { get; init; }

    /// <summary>The fits are polynomials in α_s to this power.</summary>
    public double AlphaSPower { get; init; } = 1;

    /// <summary>Of the central fit, from the constant term up.</summary>
    public double[] Coefficients { get; init; } = [];

    /// <summary>Of the line that gives the systematic.</summary>
    public double[] CheckCoefficients { get; init; } = [];
}
