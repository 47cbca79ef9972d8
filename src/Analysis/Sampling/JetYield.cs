namespace JetRecoil.Analysis;

/// <summary>
/// Roughly how many jets follow from a gluon of a given k_t, and the integral of that over a part of a Lund leaf. The yield
/// is a guess that sets only a variance. Its integrals are exact, and are what keeps <see cref="ControlledSampler"/> unbiased.
/// </summary>
internal sealed class JetYield
{
    /// <summary>The kernel of a gluon's dipole end falls short of 1 by this much, summed over ln z.</summary>
    private const double HardEdge = 11.0 / 12;

    private const int Steps = 256;

    private readonly RunningCoupling coupling;
    private readonly double lnCut;
    private readonly double step;
    private readonly double perStep;

    /// <summary>At the bottom of each step of ln k_t: h, which is yield × soft rate and is constant over a step, ∫h and ∫∫h.</summary>
    private readonly (double H, double Once, double Twice)[] table = new (double, double, double)[Steps + 1];

    /// <summary>A gluon is one jet, and so is all that its leaf yields: g(x) = 1 + 2 ∫∫h up to the leaf's hard edge.</summary>
    public JetYield(RunningCoupling coupling, double lnCut)
    {
        this.coupling = coupling;
        this.lnCut = lnCut;
        step = -lnCut / Steps;
        perStep = 1 / step;
        for (int i = 0; i < Steps; i++)
        {
            double middle = lnCut + (i + 0.5) * step;
            double h = table[i].H = coupling.SoftRate(middle) * (1 + 2 * Twice(middle - HardEdge));
            table[i + 1].Once = table[i].Once + h * step;
            table[i + 1].Twice = table[i].Twice + (table[i].Once + h * step / 2) * step;
        }
    }

    public double At(double lnKt) =>
        lnKt > lnCut && lnKt < 0 ? table[(int)((lnKt - lnCut) * perStep)].H / coupling.SoftRate(lnKt) : 0;

    /// <summary>The mean yield of all trials with 0 &lt; η̄ &lt; reach − ln k_t and ln k_t − β η̄ &lt; top.</summary>
    public double Under(double top, double reach, double beta)
    {
        const double Flat = 1e-9;
        top = double.MinNative(top, reach);
        if (beta > Flat)
        {
            return ((1 + beta) * Twice((beta * reach + top) / (1 + beta)) - Twice(top)) / beta;
        }

        (double once, double twice) = Integrals(top);
        return twice + (reach - top) * once;
    }

    private double Twice(double lnKt) => Integrals(lnKt).Twice;

    private (double Once, double Twice) Integrals(double lnKt)
    {
        double height = double.MaxNative(lnKt - lnCut, 0);
        int i = Math.Min((int)(height * perStep), Steps);
        double rest = height - i * step;
        (double h, double once, double twice) = table[i];
        return (once + h * rest, twice + (once + h * rest / 2) * rest);
    }
}
