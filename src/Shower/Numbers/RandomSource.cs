using System.Numerics;
using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// The random numbers of one event: Blackman and Vigna's xoshiro256++, keyed by (key, event number).
/// Any event can be replayed alone. <see cref="Random"/> cannot be rekeyed without allocating.
/// </summary>
internal struct RandomSource
{
    private const double TwoToMinus53 = 1.0 / (1UL << 53);
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong s0,
        s1,
        s2,
        s3;

    /// <summary>The first two words are one-to-one in (key, event number), so no two events start alike.</summary>
    public RandomSource(ulong key, long eventNumber)
    {
        s0 = Mix(key + GoldenRatio);
        s1 = Mix(s0 + GoldenRatio * (ulong)eventNumber);
        s2 = Mix(s1 + GoldenRatio);
        s3 = Mix(s2 ^ s0);
    }

    /// <summary>One of many independent streams that follow from the present state.</summary>
    public readonly RandomSource Fork(int index) => new(s0 + BitOperations.RotateLeft(s3, 31), index);

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Next() >> 11) * TwoToMinus53;

    /// <summary>Two uniform numbers of 32 bits each, for choices whose chances are never tiny.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double First, double Second) CoarsePair()
    {
        const double TwoToMinus32 = 1.0 / (1UL << 32);
        ulong bits = Next();
        return ((long)(bits >> 32) * TwoToMinus32, (long)(uint)bits * TwoToMinus32);
    }

    /// <summary>Exponential, with mean 1. All but 2% of the draws need no logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential()
    {
        ulong bits = Next();
        int strip = (int)(bits % Ziggurat.Strips);
        double x = (long)(bits >> 11) * TwoToMinus53 * Ziggurat.Edges.At(strip);
        return x < Ziggurat.Edges.At(strip + 1) ? x : ExponentialAtEdge(strip, x);
    }

    /// <summary>A uniform azimuth, as twice the polar angle of a point in the unit disc: no sine is called.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Cos, double Sin) Azimuth()
    {
        const double Radius2 = 1UL << 62;
        while (true)
        {
            ulong bits = Next();
            double x = (int)bits + 0.5,
                y = (int)(bits >> 32) + 0.5,
                r2 = x * x + y * y;
            if (r2 < Radius2)
            {
                double inverse = 1 / r2;
                return ((x * x - y * y) * inverse, 2 * x * y * inverse);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ExponentialAtEdge(int strip, double x)
    {
        if (strip == 0)
        {
            return Ziggurat.Tail + Exponential();
        }

        double bottom = Elementary.Exp(-Ziggurat.Edges[strip]);
        double top = Elementary.Exp(-Ziggurat.Edges[strip + 1]);
        return bottom + Uniform() * (top - bottom) < Elementary.Exp(-x) ? x : Exponential();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        // Each word is read once and written once; updating them in place would go through memory ten times.
        (ulong a, ulong b, ulong c, ulong d) = (s0, s1, s2 ^ s0, s3 ^ s1);
        ulong result = BitOperations.RotateLeft(a + s3, 23) + a;
        s0 = a ^ d;
        s1 = b ^ c;
        s2 = c ^ (b << 17);
        s3 = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>The SplitMix64 finaliser, a bijection.</summary>
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
