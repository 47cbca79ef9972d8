namespace JetRecoil.Tests;

/// <summary>Four-parton phase space without the shower's maps, and what is measured on it.</summary>
internal static class FourPartonSpace
{
    /// <summary>∫dΦ₄/dΦ₂ = 1/(12 (16π²)²), times (8π C_A α)², in units of (α/2π)².</summary>
    public const double Volume = 9.0 / 12;

    /// <summary>Uniform, by the method RAMBO of Kleiss, Stirling and Ellis: free momenta are boosted to rest and scaled.</summary>
    public static FourPartons Uniform(ref RandomSource random, bool hasPair = false)
    {
        Span<Vec3> momenta = stackalloc Vec3[4];
        foreach (ref Vec3 p in momenta)
        {
            double cos = 2 * random.Uniform() - 1;
            (double x, double y) = random.Azimuth();
            double sin = Math.Sqrt(1 - cos * cos);
            p = (random.Exponential() + random.Exponential()) * new Vec3(sin * x, sin * y, cos);
        }

        return AtRest(momenta, hasPair);
    }

    public static FourPartons AtRest(ReadOnlySpan<Vec3> momenta, bool hasPair)
    {
        double energy = momenta[0].Norm + momenta[1].Norm + momenta[2].Norm + momenta[3].Norm;
        Vec3 total = momenta[0] + momenta[1] + momenta[2] + momenta[3];
        double mass = Math.Sqrt(energy * energy - total.Norm2);
        PlainParton Boosted(Vec3 p)
        {
            Vec3 q = 1 / mass * (p + (total.Dot(p) / (energy + mass) - p.Norm) / mass * total);
            return new(q.Norm, q.Unit());
        }

        return new(Boosted(momenta[0]), Boosted(momenta[1]), Boosted(momenta[2]), Boosted(momenta[3]), hasPair);
    }

    /// <summary>The Durham resolution y₃₄.</summary>
    public static double Y34(this in FourPartons p)
    {
        ReadOnlySpan<PlainParton> all = [p.Quark, p.First, p.Second, p.Antiquark];
        double y = 1;
        for (int i = 1; i < 4; i++)
        {
            foreach (PlainParton other in all[..i])
            {
                double ratio = all[i].Energy / other.Energy;
                y = Math.Min(y, all[i].InvariantWith(other) * Math.Min(ratio, 1 / ratio));
            }
        }

        return y;
    }

    /// <summary>27 det Σ p pᵀ/E. Any three of the momenta span the same volume.</summary>
    public static double D(this in FourPartons p)
    {
        double volume = p.Quark.Direction.Dot(p.First.Direction.Cross(p.Second.Direction)).ToDouble();
        return 27 * volume * volume * p.Quark.Energy * p.First.Energy * p.Second.Energy / p.Antiquark.Energy;
    }
}
