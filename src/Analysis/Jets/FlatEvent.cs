using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>
/// An event with every direction as an offset from the Born parton that it descends from. An angle between two partons
/// is then good to 10⁻¹⁶ of their angle to that parton, which is all that an event shape can feel.
/// <see cref="TreeClustering{T}"/> serves where tiny angles inside a secondary jet count.
/// </summary>
internal sealed class FlatEvent<T>
    where T : struct, IReal<T>
{
    public OffsetArrays<T> Partons { get; } = new();

    /// <summary>The Born parton, 0 or 1, from which each offset is taken.</summary>
    public double[] Side { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>n₀.</summary>
    public Vec3 Origin { get; private set; }

    /// <summary>n₁ − n₀.</summary>
    public Vec3 Gap { get; private set; }

    public void Load(Momenta<T> source)
    {
        Count = source.Count;
        if (Partons.Reserve(Count))
        {
            Side = new double[Partons.Capacity];
        }

        Origin = source[0].Offset.ToVec3();
        Gap = source[1].Offset.ToVec3();
        double checksum = 0;
        for (int i = 0; i < Count; i++)
        {
            ref Momentum<T> parton = ref source[i];
            bool born = i < 2;
            Partons[i] = born ? default : Partons[parton.Parent] + parton.Offset;
            Partons.SetEnergy(i, parton.Energy);
            Side[i] = born ? i : Side[parton.Parent];
            checksum += parton.Energy.Mantissa + parton.Offset.Norm2.Mantissa;
        }

        // A maximum or a comparison would swallow a NaN, and the event would be binned as if it were sound.
        if (!double.IsFinite(checksum))
        {
            throw new ArithmeticException("a parton's momentum is not finite");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Direction(int i) => BornDirection(Side[i]) + Partons[i].ToVec3();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 BornDirection(double side) => Origin + side * Gap;

    /// <summary>An offset from one Born parton, as an offset from another: <paramref name="sides"/> is the first less the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<T> Across(Vec3<T> offset, double sides) =>
        typeof(T) != typeof(Narrow) && sides == 0 ? offset : offset + (Vec3<T>)(sides * Gap);
}
