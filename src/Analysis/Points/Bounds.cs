namespace JetRecoil.Analysis;

/// <summary>The ranges of the settings that specs and <c>NllTest</c> share.</summary>
internal static class Bounds
{
    public const int Couplings = 64;
    public const int Lambdas = 64;
    public const int BinsPerHistogram = 1000;
    public const long Events = 1_000_000_000_000_000;

    /// <summary>At this α_s, L has seven digits before the point, and nine are left after it.</summary>
    public const double SmallestCoupling = 1e-7;

    public const double Window = 30;

    /// <summary>The estimated mean; single events can be several times larger, and their cost grows as N².</summary>
    public const double Partons = 3000;

    public static readonly Allowed Coupling = Allowed.Positive(0.5);

    public static readonly Allowed Lambda = new(x => x < 0, "negative (λ = α_s L, and the cut e^L lies under 1)");

    public static readonly Allowed Precision = new(
        x => x is >= 1e-7 and < 1,
        "a fraction from 1e-7 to under 1 (0.003 is 0.3%)"
    );

    public static readonly Allowed Tolerance = Precision;

    public static readonly Allowed ShapeBeta = new(x => x is 0 or (>= 0.1 and <= 10), "0, or from 0.1 to 10");
}
