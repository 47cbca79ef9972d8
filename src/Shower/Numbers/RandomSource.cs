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

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Next() >> 11) * TwoToMinus53;

    /// <summary>Exponential, with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential() => -Math.Log(1 - Uniform());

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0,
            shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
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
