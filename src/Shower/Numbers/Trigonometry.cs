namespace JetRecoil.Shower;

/// <summary>The sine and cosine, with the same bits on every machine, as <see cref="Elementary"/> has them.</summary>
internal static class Trigonometry
{
    /// <summary>π/2 in three parts. The first two have 33 bits, so that their products with a quadrant are exact.</summary>
    private const double Quarter1 = 1.5707963267341256;
    private const double Quarter2 = 6.077100506303966e-11;
    private const double Quarter3 = 2.0222662487959506e-21;

    /// <summary>Within 2 units in the last place, for |x| up to 10⁶.</summary>
    public static (double Cos, double Sin) CosSin(double x)
    {
        double quadrant = Math.Round(x * (2 / Math.PI));
        double r = x - quadrant * Quarter1 - quadrant * Quarter2 - quadrant * Quarter3;
        double cos = 1 + EvenTail(-r * r);
        double sin = r + r * OddTail(-r * r);
        return ((long)quadrant & 3) switch
        {
            0 => (cos, sin),
            1 => (-sin, cos),
            2 => (-cos, -sin),
            _ => (sin, -cos),
        };
    }

    /// <summary>The angle from 0 to π that has this cosine and sine, to 10⁻¹⁵. Each step of x += sin(angle − x) cubes the error.</summary>
    public static double Angle(double cos, double sin)
    {
        double x = Math.PI / 2 * (1 - cos);
        for (int step = 0; step < 3; step++)
        {
            (double cosX, double sinX) = CosSin(x);
            x += sin * cosX - cos * sinX;
        }

        return Math.Clamp(x, 0, Math.PI);
    }

    /// <summary>u/3! + u²/5! + …, which is sinh x/x − 1 at u = x². It reaches the last place for |u| ≤ 1.</summary>
    public static double OddTail(double u) =>
        u * (1.0 / 6 + u * (1.0 / 120 + u * (1.0 / 5040 + u * (1.0 / 362880))))
        + Fifth(u)
            * (1.0 / 39916800 + u * (1.0 / 6227020800 + u * (1.0 / 1307674368000 + u * (1.0 / 355687428096000))));

    /// <summary>u/2! + u²/4! + …, which is cos x − 1 at u = −x². It reaches the last place for |x| ≤ π/4.</summary>
    private static double EvenTail(double u) =>
        u * (1.0 / 2 + u * (1.0 / 24 + u * (1.0 / 720 + u * (1.0 / 40320))))
        + Fifth(u) * (1.0 / 3628800 + u * (1.0 / 479001600 + u * (1.0 / 87178291200 + u * (1.0 / 20922789888000))));

    private static double Fifth(double u) => u * u * (u * u) * u;
}
