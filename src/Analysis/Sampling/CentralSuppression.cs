namespace JetRecoil.Analysis;

/// <summary>
/// Thins out the emissions that would push an observable k_t e^(−β|η|) over its cut e^L, on the dipoles that span the
/// centre of the event. With x = ln k_t − β|η̄| − L, a trial at x &gt; 0 is kept with probability q(x).
/// </summary>
/// <remarks>
/// The weight undoes this exactly, for any q &gt; 0. A kept emission gains 1/q. The sampler supplies
/// exp(−∫ (1 − q) c₀ × soft rate), the chance that none of the others happen at the Born colour factor c₀, and each
/// trial that is not kept corrects it by 1 + c₀ − (its true acceptance). Only q = 0, for x &gt; Above, is an approximation.
/// </remarks>
/// <param name="Beta">β of the observable; positive.</param>
/// <param name="LnCut">L.</param>
/// <param name="Above">The x above which nothing is kept.</param>
/// <param name="KeptAtCut">q just over the cut.</param>
/// <param name="Falloff">q = KeptAtCut × e^(−Falloff x).</param>
internal sealed record CentralSuppression(double Beta, double LnCut, double Above, double KeptAtCut, double Falloff)
{
    /// <summary>The |η̄| under which trials are thinned: x &gt; 0, inside the Born phase space.</summary>
    public double HalfWidth(double lnKt) => LargestHalfWidth(lnKt, lnKt);

    public double LargestHalfWidth(double top, double bottom) => Math.Min((top - LnCut) / Beta, -bottom);

    public double KeptFraction(double lnKt, double absEtaBar)
    {
        double x = lnKt - Beta * absEtaBar - LnCut;
        return x > Above ? 0 : KeptAtCut * Math.Exp(-Falloff * x);
    }
}
