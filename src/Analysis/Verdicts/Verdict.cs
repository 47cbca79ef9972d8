namespace JetRecoil.Analysis;

/// <summary>How δ(0) compares with zero, in units of its total error.</summary>
public enum Verdict
{
    /// <summary>Under 2σ.</summary>
    Consistent,

    /// <summary>From 2σ to 4σ.</summary>
    Tension,

    /// <summary>4σ or more.</summary>
    Inconsistent,
}
