namespace JetRecoil.Shower;

/// <summary>The values of the public types in which a small angle or energy is lost.</summary>
internal enum LossyRead
{
    None,

    /// <summary>A whole direction, which is good to 10⁻¹⁶.</summary>
    Direction,

    /// <summary>A double made from a wide number that is out of its range.</summary>
    Range,
}

/// <summary>
/// Lets a test tell rounding from physics. It blurs what a user's code reads, by about as much as rounding has, and looks
/// whether that changes the outcome. Most such reads are harmless.
/// </summary>
internal static class LossyReads
{
    private const double Rounding = 1e-15;

    /// <summary>Stands for what has underflowed. Its square is still a double.</summary>
    private const double Tiny = 1e-150;

    [ThreadStatic]
    private static LossyRead blurred;

    [ThreadStatic]
    private static RandomSource random;

    /// <summary>On this thread, from now on.</summary>
    public static void Blur(LossyRead kind) => (blurred, random) = (kind, new RandomSource(key: 0, eventNumber: 0));

    public static Vec3 Direction(Vec3 rounded) =>
        blurred == LossyRead.Direction ? rounded + Rounding * Noise() : rounded;

    public static double OutOfRange(double held) =>
        blurred == LossyRead.Range && !double.IsNaN(held)
            ? Math.CopySign((double.IsInfinity(held) ? 1 / Tiny : Tiny) * (1 + random.Uniform()), held)
            : held;

    public static Vec3 Underflowed(Vec3 held) => blurred == LossyRead.Range ? Tiny * Noise() : held;

    private static Vec3 Noise() => new(random.Uniform() - 0.5, random.Uniform() - 0.5, random.Uniform() - 0.5);
}
