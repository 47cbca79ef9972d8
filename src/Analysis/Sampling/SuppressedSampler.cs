using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>
/// For β_obs &gt; 0 and k_t ordering. Every emission over k_t = e^((L + above)/(1+β)) fails the cut, so the shower starts there with the
/// Born Sudakov factor as its weight. Further down, <see cref="CentralSuppression"/> thins those that would fail.
/// </summary>
internal sealed class SuppressedSampler : EventSampler<Narrow>
{
    /// <summary>
    /// An emission just over the cut can still pass, through recoil or clustering, and then carries the weight 1/q.
    /// These values keep that weight moderate, while about four events in five have no such emission.
    /// </summary>
    private const double KeptAtCut = 0.25,
        Falloff = 1;

    private readonly SuppressedTrials trials;
    private readonly double lnKtStart;

    public SuppressedSampler(CutSettings cut, double beta, ShowerModel model)
        : this(cut, model, new CentralSuppression(beta, cut.LnCut, cut.Window.Above, KeptAtCut, Falloff)) { }

    public SuppressedSampler(CutSettings cut, ShowerModel model, CentralSuppression suppression)
        : base(cut.ShowerOf<Narrow>(model))
    {
        trials = new SuppressedTrials(Shower, cut, suppression);
        lnKtStart = Math.Min((cut.LnCut + cut.Window.Above) / (1 + suppression.Beta), 0);
        var born = new BornRadiation(cut.Process, cut.Colour, cut.AlphaS, model.Partition);
        LnScale = -born.Exponent(lnKtStart) - born.Charge * SuppressedRate(cut.Coupling, suppression, lnKtStart);
    }

    public override double LnScale { get; }

    public override double Generate(ref RandomSource random)
    {
        Shower.StartBorn();
        trials.Start(lnKtStart);
        Shower.Evolve(trials, ref random);
        return trials.Weight;
    }

    /// <summary>∫ d ln k_t dη̄ (1 − q) C_A α_CMW/π, in pieces between the kinks of the region.</summary>
    private static double SuppressedRate(RunningCoupling coupling, CentralSuppression region, double lnKtStart)
    {
        double Width(double lnKt)
        {
            double outer = region.HalfWidth(lnKt),
                inner = Math.Clamp((lnKt - region.LnCut - region.Above) / region.Beta, 0, outer);
            return 2
                * (outer - Integrate.GaussLegendre(eta => region.KeptFraction(lnKt, eta), inner, outer, order: 32));
        }

        double[] kinks = [region.LnCut, region.LnCut + region.Above, region.LnCut / (1 + region.Beta), lnKtStart];
        double[] knots = [.. kinks.Where(lnKt => lnKt <= lnKtStart).Distinct().Order()];
        return knots
            .Zip(knots.Skip(1), (from, to) =>
                Integrate.GaussLegendre(lnKt => coupling.SoftRate(lnKt) * Width(lnKt), from, to, order: 64)
            )
            .Sum();
    }
}
