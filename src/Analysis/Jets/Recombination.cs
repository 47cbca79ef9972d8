using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>The E scheme in offsets.</summary>
internal static class Recombination
{
    /// <summary>
    /// Adds a momentum of size <paramref name="other"/>, at n + <paramref name="chord"/>, to one at n, and returns the
    /// change in n. With f the added share, the sum lies along n + f d, whose length is v = √(1 − f(1−f) d²).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3<T> Add<T>(ref T momentum, Vec3<T> direction, T other, Vec3<T> chord)
        where T : struct, IReal<T>
    {
        T sum = momentum + other;
        T share = other / sum;
        T deficit = share * (1 - share) * chord.Norm2;
        T v = T.Sqrt(1 - deficit);
        momentum = sum * v;
        return share * chord + deficit / (v * (1 + v)) * (direction + share * chord);
    }
}
