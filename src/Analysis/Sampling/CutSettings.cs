namespace JetRecoil.Analysis;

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
