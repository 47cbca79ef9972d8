namespace JetRecoil.Analysis;

/// <summary>The e-folds of the observable that are generated over and under the cut.</summary>
internal sealed record WindowSpec(double Above = 3, double Below = 9);

/// <summary>What a sampler needs to know to measure P(V &lt; e^L).</summary>
/// <param name="Process">The Born event.</param>
/// <param name="Colour">The colour scheme.</param>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="LnCut">L.</param>
/// <param name="Window">How far over and under the cut emissions are generated.</param>
internal sealed record CutSettings(
    BornProcess Process,
    ColourScheme Colour,
    double AlphaS,
    double LnCut,
    WindowSpec Window
)
{
    public RunningCoupling Coupling => new(AlphaS, Colour);

    public ShowerSettings DownTo(double lnCutoff) => new(Process, Colour, AlphaS, lnCutoff);
}
