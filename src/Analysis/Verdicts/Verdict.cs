namespace JetRecoil.Analysis;

/// <summary>How δ(0) compares with zero, in units of its total error.</summary>
public enum Verdict
{
    /// <summary>Under 2σ, with an error small enough that a failure would have shown.</summary>
    Consistent,

    /// <summary>From 2σ to 4σ.</summary>
    Tension,

    /// <summary>4σ or more.</summary>
    Inconsistent,

    /// <summary>The run cannot tell: its error is too large or cannot be trusted, or a known bias exceeds it.</summary>
    Inconclusive,
}
