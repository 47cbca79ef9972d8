namespace JetRecoil.Analysis;

/// <summary>The e-folds of the observable that are generated over and under the cut.</summary>
internal sealed record WindowSpec(double Above = 3, double Below = 9);

/// <summary>What a sampler needs to know to measure P(V &lt; e^L).</summary>
/// <param name="Born">The Born event.</param>
/// <param name="Colour">The colour scheme.</param>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="LnCut">L.</param>
/// <param name="Window">How far over and under the cut emissions are generated.</param>
internal sealed record CutSettings(
    Born Born,
    ColourScheme Colour,
    double AlphaS,
    double LnCut,
    WindowSpec Window
)
{
    /// <summary>Up to this |L|, k_t² at the bottom of any window is a normal double.</summary>
    public const double LargestInDoubles = 300;

    public BornProcess Process => Born.Process;

    public MatchingScheme Matching { get; init; }

    public bool Spin { get; init; }

    /// <summary>λ/α_s at exactly the limit may round to just beyond it.</summary>
    public bool NeedsWide => -LnCut > LargestInDoubles + 1e-9;

    public RunningCoupling Coupling => new(AlphaS, Colour);

    /// <summary>c₀: 2C_F/C_A for quarks, and 1 for gluons.</summary>
    public double DipoleColour => Born.HasGluons ? 1 : Colour.QuarkFactor();

    /// <summary>The bottom of the window.</summary>
    public double LnKtEnd => LnCut - Window.Below;

    /// <summary>By default it goes down to the bottom of the window.</summary>
    public DipoleShower<T> ShowerOf<T>(ShowerModel model, double? lnCutoff = null)
        where T : struct, IReal<T> => new(Born, Colour, model, Spin, new(Coupling, lnCutoff ?? LnKtEnd));
}
