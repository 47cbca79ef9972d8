using System.Text.Json;
using System.Text.Json.Serialization;

namespace JetRecoil.Reports;

/// <summary>The contents of comparison.json. A ratio is B/A, and a pull is B − A over the statistical errors of both.</summary>
internal sealed record RunComparison(
    ComparedRun A,
    ComparedRun B,
    SpecDifference[] Differences,
    ComparedValue[] Values,
    ComparedHistogram[] Histograms,
    string[] Warnings
)
{
    public const string FileName = "comparison.json";
    public const int CurrentFormat = 1;

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = CurrentFormat;
}

internal sealed class ComparedRun(Provenance run)
{
    [JsonIgnore]
    public Provenance Run => run;

    public string Name => run.Spec.Name;

    public JsonElement Spec => run.Spec.ToElement();

    public long[]? Seeds => run.Seeds;

    public string Version => run.Version;

    public string? Physics => run.Physics;

    public bool Partial => run.Partial;
}

/// <summary>Which of a run's results for an observable is meant. A field is null where it does not apply.</summary>
internal sealed record Series(string Shower, double? AlphaS, double? Lambda);

internal enum Quantity
{
    Delta0,
    Delta,
    Mean,
}

/// <summary>One number of each run. δ and δ(0) lie around 0, and so have no ratio.</summary>
/// <param name="Quantity">Which kind of number.</param>
/// <param name="Observable">The same in both.</param>
/// <param name="OfA">Where it stands in the first run.</param>
/// <param name="OfB">Where in the second.</param>
/// <param name="A">With its statistical error, which is 0 if unknown.</param>
/// <param name="B">Likewise.</param>
internal sealed record ComparedValue(
    Quantity Quantity,
    string Observable,
    Series OfA,
    Series OfB,
    Estimate A,
    Estimate B
)
{
    public Estimate? Ratio => Quantity == Quantity.Mean ? TwoSamples.Ratio(A, B) : null;

    public double? Pull => TwoSamples.Pull(A, B);
}

/// <summary>One histogram of each run, on the edges that both have.</summary>
/// <param name="Observable">The same in both.</param>
/// <param name="OfA">Where it stands in the first run.</param>
/// <param name="OfB">Where in the second.</param>
/// <param name="Bins">Without the flow bins. There are none if the runs share no two edges.</param>
internal sealed record ComparedHistogram(string Observable, Series OfA, Series OfB, ComparedBin[] Bins)
{
    /// <summary>With <see cref="EtaHigh"/>, the strip of a Lund density; else null.</summary>
    public double? EtaLow { get; init; }

    public double? EtaHigh { get; init; }

    /// <summary>The logarithm of a factor that is left out of the bins of both runs.</summary>
    public double LnScale { get; init; }

    /// <summary>If the runs' edges differ, the first run on its own, to be overlaid as it is; else null.</summary>
    public OwnBin[]? OwnA { get; init; }

    public OwnBin[]? OwnB { get; init; }

    /// <summary>The sum of the squared pulls.</summary>
    public double Chi2 => Bins.Sum(bin => bin.Pull * bin.Pull ?? 0);

    /// <summary>The number of pulls.</summary>
    public int Ndf => Bins.Count(bin => bin.Pull is not null);
}

/// <summary>The weight per event in a bin of each run; not divided by its width.</summary>
/// <param name="Low">Its lower edge.</param>
/// <param name="High">Its upper edge.</param>
/// <param name="A">In the first run.</param>
/// <param name="B">In the second.</param>
/// <param name="Pull">Null if either run has too few entries there for a Gaussian error.</param>
internal sealed record ComparedBin(double Low, double High, Estimate A, Estimate B, double? Pull)
{
    public Estimate? Ratio => TwoSamples.Ratio(A, B);
}

/// <summary>The weight per event in a bin of one run.</summary>
internal sealed record OwnBin(double Low, double High, Estimate Weight);
