using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A massless momentum in doubles, in units of Q.</summary>
internal readonly record struct PlainParton(double Energy, Vec3<Narrow> Direction)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double InvariantWith(in PlainParton other) =>
        Energy * other.Energy * (Direction - other.Direction).Norm2.ToDouble();
}

/// <summary>
/// An event after two branchings, in the order of its colour chain. Between the Born quark and antiquark lie two gluons, or
/// the antiquark and the quark of a pair.
/// </summary>
internal readonly record struct FourPartons(
    PlainParton Quark,
    PlainParton First,
    PlainParton Second,
    PlainParton Antiquark,
    bool HasPair
);
