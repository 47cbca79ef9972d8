using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The axes in which each gluon's polarisation is given: x across its direction n, and y = n × x.</summary>
internal sealed class PartonFrames
{
    /// <summary>A move under this, squared, is like the rounding of a unit vector. Near the limit nearly all are.</summary>
    private const double Unresolved = 1e-28;

    private (Vec3<Narrow> N, Vec3<Narrow> X)[] frames = new (Vec3<Narrow>, Vec3<Narrow>)[64];

    /// <summary>Partons are set in their order. A quark's axis is never read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int parton, Vec3<Narrow> direction, Vec3<Narrow> axis)
    {
        if (parton == frames.Length)
        {
            Array.Resize(ref frames, 2 * parton);
        }

        frames.At(parton) = (direction, axis);
    }

    /// <summary>
    /// Turns the axes by the rotation that takes n to n + d about n × d: x′ = x − (x·d)(2n + d)/(2 − d²/2). That is what
    /// a boost does to a polarisation, and what the rotation of a jet does on the jet's axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Turn(int parton, Vec3<Narrow> move)
    {
        double move2 = move.Norm2.ToDouble();
        if (move2 > Unresolved)
        {
            ref (Vec3<Narrow> N, Vec3<Narrow> X) frame = ref frames.At(parton);
            Vec3<Narrow> moved = frame.N + move;
            frame.X -= frame.X.Dot(move) / (2 - 0.5 * move2) * (frame.N + moved);
            frame.N = moved;
        }
    }

    /// <summary>The components of a vector along a parton's x and y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) Components(int parton, Vec3<Narrow> vector)
    {
        ref (Vec3<Narrow> N, Vec3<Narrow> X) frame = ref frames.At(parton);
        return (vector.Dot(frame.X).ToDouble(), vector.Dot(frame.N.Cross(frame.X)).ToDouble());
    }
}
