using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>
/// An event with every direction as an offset from the Born parton that it descends from. An angle between two partons
/// is then good to 10⁻¹⁶ of their angle to that parton, which is all that an event shape can feel.
/// <see cref="TreeClustering"/> serves where tiny angles inside a secondary jet count.
/// </summary>
internal sealed class FlatEvent
{
    public OffsetArrays Partons { get; } = new();

    /// <summary>The Born parton, 0 or 1, from which each offset is taken.</summary>
    public double[] Side { get; private set; } = [];

    public int Count { get; private set; }

    /// <summary>n₀.</summary>
    public Vec3 Origin { get; private set; }

    /// <summary>n₁ − n₀.</summary>
    public Vec3 Gap { get; private set; }

    public void Load(PartonEvent source)
    {
        Count = source.Count;
        if (Partons.Reserve(Count))
        {
            Side = new double[Partons.X.Length];
        }

        (Origin, Gap) = (source[0].Offset, source[1].Offset);
        (Partons[0], Partons.Energy[0], Side[0]) = (default, source[0].Energy, 0);
        (Partons[1], Partons.Energy[1], Side[1]) = (default, source[1].Energy, 1);
        double checksum = Origin.Norm2 + Gap.Norm2 + source[0].Energy + source[1].Energy;
        for (int i = 2; i < Count; i++)
        {
            ref Parton parton = ref source[i];
            Partons[i] = Partons[parton.Parent] + parton.Offset;
            Partons.Energy[i] = parton.Energy;
            Side[i] = Side[parton.Parent];
            checksum += parton.Energy + parton.Offset.Norm2;
        }

        // A maximum or a comparison would swallow a NaN, and the event would be binned as if it were sound.
        if (!double.IsFinite(checksum))
        {
            throw new ArithmeticException("a parton's momentum is not finite");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Direction(int i) => BornDirection(Side[i]) + Partons[i];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 BornDirection(double side) => Origin + side * Gap;

    /// <summary>n_i minus the direction of one Born parton.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 OffsetFromBorn(int i, double side) => Partons[i] + (Side[i] - side) * Gap;
}
