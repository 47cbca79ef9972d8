namespace JetRecoil.Shower;

/// <summary>A number of about 104 bits, as the unrounded sum of two doubles, by Dekker's rules. It builds tables.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + a.Low + b.Low);
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + new DoubleDouble(-b.High, -b.Low);

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        (double a1, double a2) = Halves(a.High);
        (double b1, double b2) = Halves(b.High);
        double product = a.High * b.High;
        double rounding = a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2;
        return Sum(product, rounding + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, double b)
    {
        DoubleDouble first = a.High / b;
        return first + (a - first * b).High / b;
    }

    /// <summary>a + b, with what its rounding lost.</summary>
    private static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b;
        double fromB = sum - a;
        return new(sum, a - (sum - fromB) + (b - fromB));
    }

    /// <summary>Two parts of 26 bits, whose products are exact.</summary>
    private static (double, double) Halves(double x)
    {
        double spread = x * ((1 << 27) + 1);
        double high = spread - (spread - x);
        return (high, x - high);
    }
}
