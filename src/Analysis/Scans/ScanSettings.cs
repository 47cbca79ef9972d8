namespace JetRecoil.Analysis;

/// <summary>The multiplicity's own scan, at fixed ξ = α_s L².</summary>
internal sealed record MultiplicitySpec(double Xi, double[] AlphaS, double? Precision = null)
{
    public double LnCut(double alphaS) => -Math.Sqrt(Xi / alphaS);
}

/// <summary>The slice leaves out emissions beyond this rapidity from a dipole end.</summary>
internal sealed record SliceSpec(double CollinearCut = 8);

/// <summary>The paper's all-order test: δ at several α_s, for one λ.</summary>
internal sealed record ScanSettings(
    Setup Setup,
    ShowerModel[] Showers,
    Observable[] Observables,
    double[] AlphaS,
    double Lambda,
    WindowSpec Window,
    Effort Effort
)
{
    /// <summary>Null if the multiplicity is not among the observables.</summary>
    public MultiplicitySpec? Multiplicity { get; init; }

    /// <summary>Null if the slice is not among the observables.</summary>
    public SliceSpec? Slice { get; init; }

    /// <summary>L = λ/α_s. It is a bin edge, so all who sum up to it must compute the same bits.</summary>
    public double LnCut(double alphaS) => Lambda / alphaS;

    /// <summary>The multiplicity's δ is no ratio but a number like h₂, about 5, so by default its goal is 100 times larger.</summary>
    public double? PrecisionOf(string observable) =>
        observable == Analysis.Multiplicity.SpecName && Effort.Precision is not null
            ? Multiplicity!.Precision ?? 100 * Effort.Precision
            : Effort.Precision;
}
