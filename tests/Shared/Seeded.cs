using CsCheck;

namespace JetRecoil.Tests;

internal static class Seeded
{
    /// <summary>CsCheck's seed fixes only the first case of a sample, so each case gets a seed of its own.</summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> property, int cases = 200)
    {
        for (uint i = 0; i < cases; i++)
        {
            generator.Sample(property, seed: new PCG(1, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
