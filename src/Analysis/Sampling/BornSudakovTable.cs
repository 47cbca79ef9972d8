using MathNet.Numerics;

namespace JetRecoil.Analysis;

/// <summary>The Born no-emission exponent R over a range of ln k_t, tabulated so that it can be inverted.</summary>
internal sealed class BornSudakovTable
{
    /// <summary>Linear interpolation then errs by about R″/30000.</summary>
    private const int KnotsPerEFold = 64;

    private readonly double[] exponents;
    private readonly double top,
        step;

    public BornSudakovTable(BornRadiation born, double lnKtTop, double lnKtBottom)
    {
        top = Math.Min(lnKtTop, born.LnKtMax);
        exponents = new double[1 + (int)Math.Ceiling((top - lnKtBottom) * KnotsPerEFold)];
        step = (top - lnKtBottom) / (exponents.Length - 1);
        exponents[0] = born.Exponent(top);
        for (int i = 1; i < exponents.Length; i++)
        {
            exponents[i] =
                exponents[i - 1] + Integrate.GaussLegendre(born.Rate, top - i * step, top - (i - 1) * step, order: 2);
        }
    }

    public double AtTop => exponents[0];

    public double AtBottom => exponents[^1];

    /// <summary>The ln k_t at which R takes a value.</summary>
    public double LnKtAt(double exponent)
    {
        int i = 0;
        for (int length = exponents.Length - 1; length > 1; length -= length / 2)
        {
            i += exponents[i + length / 2] <= exponent ? length / 2 : 0;
        }

        return top - step * (i + (exponent - exponents[i]) / (exponents[i + 1] - exponents[i]));
    }
}
