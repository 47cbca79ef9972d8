namespace JetRecoil.Analysis;

/// <summary>A known bias on δ(0).</summary>
/// <param name="Size">A bound on it.</param>
/// <param name="Cause">What makes it, as the subject of a sentence.</param>
/// <param name="Remedy">What to change, as a sentence.</param>
internal sealed record Bias(double Size, string Cause, string Remedy);

/// <summary>What is known about one δ(0).</summary>
/// <param name="Delta0">δ(0).</param>
/// <param name="StatError">Its statistical error.</param>
/// <param name="SystError">Its systematic error.</param>
/// <param name="Tolerance">The largest total error at which it can be called consistent.</param>
internal sealed record Evidence(double Delta0, double StatError, double SystError, double Tolerance)
{
    public double Error => Elementary.Hypot(StatError, SystError);

    /// <summary>Why the errors cannot be trusted, and what to change; null if they can.</summary>
    public string? Distrust { get; init; }

    public IEnumerable<Bias> Biases { get; init; } = [];

    /// <summary>All but the multiplicity. A ratio's numbers are given in per cent.</summary>
    public bool IsRatio { get; init; } = true;
}

/// <summary>The one rule for every verdict. <c>consistent</c> must mean that the run could have seen a failure.</summary>
internal static class VerdictRule
{
    public const double DefaultTolerance = 0.01;

    public const double TensionSigmas = 2;

    /// <summary>Under this many, the variance is too poorly sampled for the error to be trusted.</summary>
    public const double FewestEffectiveEvents = 100;

    /// <summary>One event with this share of the variance shows a tail of weights that has hardly been sampled.</summary>
    public const double LargestShareOfVariance = 0.2;

    public const string MoreEvents = "Use more events, or a tighter precision.";
    public const string SmallerCouplings = "Use smaller alphaS, as kind: limit does by default.";

    /// <returns>The verdict, and if it is inconclusive, why and what to change.</returns>
    public static (Verdict Verdict, string? Reason) Judge(Evidence evidence)
    {
        string Shown(double size) => evidence.IsRatio ? PerCent(size) : Invariant($"{size:0.###}");
        string smaller = evidence.IsRatio ? SmallerCouplings : "Use smaller multiplicity.alphaS.";
        if (evidence.Distrust is { } distrust)
        {
            return (Verdict.Inconclusive, distrust);
        }

        if (evidence.Biases.Where(bias => bias.Size > evidence.Error).MaxBy(bias => bias.Size) is { } worst)
        {
            string size = worst.Size < 1 ? Shown(worst.Size) : "100% or more";
            return (
                Verdict.Inconclusive,
                $"{worst.Cause} can bias δ(0) by {size}, more than its error of {Shown(evidence.Error)}. {worst.Remedy}"
            );
        }

        string tolerance = Shown(evidence.Tolerance);
        string error = Shown(evidence.Error) == tolerance ? $"just over {tolerance}" : Shown(evidence.Error);
        return (Math.Abs(evidence.Delta0) / evidence.Error) switch
        {
            >= 4 => (Verdict.Inconsistent, null),
            >= TensionSigmas => (Verdict.Tension, null),
            _ when evidence.Error <= evidence.Tolerance => (Verdict.Consistent, null),
            _ => (
                Verdict.Inconclusive,
                $"The error of {error} is too large: it is over the tolerance of {tolerance}. "
                    + (
                        evidence.SystError > Math.Max(2 * evidence.StatError, evidence.Tolerance / 2)
                            ? smaller
                            : MoreEvents
                    )
            ),
        };
    }

    /// <summary>Of several verdicts, the one with the highest stands for all.</summary>
    public static int Severity(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Consistent => 0,
            Verdict.Tension => 1,
            Verdict.Inconclusive => 2,
            _ => 3,
        };

    /// <summary>To two digits, or to the whole per cent.</summary>
    public static string PerCent(double fraction)
    {
        int decimals = Enumerable.Range(1, 9).Count(n => fraction > 0 && fraction < 1 / Elementary.Power(10, n));
        return Invariant($"{Math.Round(100 * fraction, decimals):0.#########}%");
    }
}
