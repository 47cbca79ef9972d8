namespace JetRecoil.Shower;

/// <summary>
/// What a map makes of the Born ends A and B, and of k = a p_A + b p_B − k⊥. The invariants y = 2p·p/Q² add up to 1.
/// </summary>
/// <param name="WithA">y of k and A.</param>
/// <param name="WithB">y of k and B.</param>
/// <param name="Ends">y of A and B.</param>
/// <param name="Jacobian">∂(ln y_kB, ln y_kA)/∂(ln a, ln b).</param>
internal readonly record struct ThreePartons(double WithA, double WithB, double Ends, double Jacobian)
{
    /// <summary>A takes the transverse recoil. It needs a + b &lt; 1.</summary>
    public static ThreePartons OfOneEnd(double a, double b)
    {
        double withA = b / (1 - a);
        return new(withA, a * (1 - withA), 1 - a - b, 1);
    }

    /// <summary>It needs a and b under 1. The Jacobian diverges where A and B become collinear, at k_t = Q.</summary>
    public static ThreePartons OfWholeEvent(double a, double b)
    {
        double perMass2 = 1 / (1 - a * b);
        return new((1 - a) * b * perMass2, (1 - b) * a * perMass2, (1 - a) * (1 - b) * perMass2, perMass2);
    }

    /// <summary>
    /// The ends share the recoil as a : b. It needs a + b &lt; 1. With t = b/a, y_kA/y_kB = t ρ², where ρ is the positive root of
    /// (1 − a) t ρ² + √y_AB (1 − t) ρ = 1 − b.
    /// </summary>
    /// <remarks>
    /// For a + b over 2√2 − 2 the map folds, and reaches some events in three ways. One of them keeps k nearer to the end
    /// that it began nearer to. The other two get the Jacobian 0, so that each event counts once.
    /// </remarks>
    public static ThreePartons OfBothEnds(double a, double b)
    {
        if (a < b)
        {
            return OfBothEnds(b, a).Swapped;
        }

        double t = b / a;
        double ends = 1 - a - b;
        double root = Math.Sqrt(ends);
        double linear = root * (1 - t);
        double discriminant = Math.Sqrt(linear * linear + 4 * (1 - a) * (1 - b) * t);
        double rho = 2 * (1 - b) / (linear + discriminant);
        double ratio = t * rho * rho;

        // The Jacobian is 1 + 2 d ln ρ/d ln t at fixed a + b, where b rises by ab/(a + b) as a falls by it.
        double shift = b / (1 + t);
        double slope = ((1 - a + shift) * ratio - root * t * rho + shift) / (discriminant * rho);
        double withB = (a + b) / (1 + ratio);
        return new(ratio * withB, withB, ends, ratio <= 1 ? 1 - 2 * slope : 0);
    }

    /// <summary>With A and B exchanged.</summary>
    public ThreePartons Swapped => new(WithB, WithA, Ends, Jacobian);
}
