namespace JetRecoil.Analysis;

/// <summary>What a test of logarithmic accuracy has found.</summary>
internal sealed record Findings(PointSummary[] Points, FitSummary[] Fits, string[] Warnings);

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
