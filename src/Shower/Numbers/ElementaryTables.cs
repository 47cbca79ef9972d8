namespace JetRecoil.Shower;

/// <summary>The tables of <see cref="Elementary"/>, from series in twice a double's precision.</summary>
internal static class ElementaryTables
{
    public const int PowerBits = 7;
    public const int LogBits = 8;

    /// <summary>The bits of 0.6875. A logarithm's argument is scaled to lie between that and twice that.</summary>
    public const long BitsOfLowest = 0x3FE6000000000000;

    /// <summary>ln 2 as a multiple of 2⁻³⁵ and a rest, so that the first part times any power is exact.</summary>
    public const double Ln2High = 0.6931471805728506;
    public const double Ln2Low = -1.2905320270077144e-11;

    /// <summary>Enough for either series to reach 10⁻³².</summary>
    private const int Terms = 28;

    /// <summary>2^(j/128) = Value × (1 + Excess).</summary>
    public static readonly (double Value, double Excess)[] Powers = Tabulate(PowerBits, PowerAt);

    /// <summary>For each 256th of the range: about 1/z, as a multiple of 2⁻⁸, and minus its logarithm in two parts.</summary>
    public static readonly (double Inverse, double High, double Low)[] Logs = Tabulate(LogBits, LogAt);

    private static T[] Tabulate<T>(int bits, Func<int, T> entry) => [.. Enumerable.Range(0, 1 << bits).Select(entry)];

    private static (double, double) PowerAt(int j)
    {
        DoubleDouble x = ((DoubleDouble)Ln2High + Ln2Low) * j / (1 << PowerBits);
        DoubleDouble sum = 1;
        for (int n = Terms; n > 0; n--)
        {
            sum = 1 + sum * x / n;
        }

        return (sum.High, sum.Low / sum.High);
    }

    private static (double, double, double) LogAt(int i)
    {
        const double Grid = 1L << 35;
        double Edge(long step) =>
            BitConverter.Int64BitsToDouble(BitsOfLowest + (step << (Exponents.MantissaBits - LogBits)));

        // On either side of 1 nothing is taken out, so that a small logarithm is no difference of large ones.
        double inverse = Edge(i) == 1 || Edge(i + 1) == 1 ? 1 : Math.Round(512 / (Edge(i) + Edge(i + 1))) / 256;

        // −ln u = 2 atanh((1 − u)/(1 + u))
        DoubleDouble s = (DoubleDouble)(1 - inverse) / (1 + inverse);
        DoubleDouble sum = 0;
        for (int n = Terms; n >= 0; n--)
        {
            sum = sum * s * s + (DoubleDouble)2 / (2 * n + 1);
        }

        double high = Math.Round((sum * s).High * Grid) / Grid;
        return (inverse, high, (sum * s - high).High);
    }
}
