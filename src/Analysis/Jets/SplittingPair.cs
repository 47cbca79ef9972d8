namespace JetRecoil.Analysis;

/// <summary>What a declustering makes, by the net number of quarks in each branch.</summary>
internal enum Daughters
{
    Gluons,
    QuarkPair,
    Others,
}

/// <summary>A jet's primary declustering of highest k_t, and on its leaf the secondary one of highest k_t; both with z over 0.1.</summary>
/// <param name="Cos">cos Δψ, of the angle between their planes.</param>
/// <param name="Sin">sin Δψ.</param>
/// <param name="LnKt">The lower of their ln k_t.</param>
/// <param name="Daughters">Of the secondary one.</param>
internal readonly record struct SplittingPair(double Cos, double Sin, double LnKt, Daughters Daughters)
{
    public const double SmallestZ = 0.1;

    /// <summary>|Δψ|, from 0 to π.</summary>
    public double Angle => Trigonometry.Angle(Cos, Math.Abs(Sin));

    /// <summary>2 cos 2Δψ. Over a distribution a₀ + a₂ cos 2Δψ, its mean is a₂/a₀.</summary>
    public double Modulation => 2 * (Cos * Cos - Sin * Sin);
}
