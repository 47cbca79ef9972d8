using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// A gluon's density or decay matrix in linear polarisations, over half its trace: [[1 + Cos, Sin], [Sin, 1 − Cos]]. A
/// degree P along the angle ψ from the x axis is P (cos 2ψ, sin 2ψ).
/// </summary>
/// <remarks>
/// That is all that a massless shower needs. Amplitudes of gluons are real in this basis, and a quark line's two
/// helicities add imaginary parts of opposite sign. So no gluon is circularly polarised, and no quark passes anything on.
/// </remarks>
internal readonly record struct Polarisation(double Cos, double Sin)
{
    /// <summary>The same, seen along the opposite direction with the same x axis.</summary>
    public Polarisation Mirrored => new(Cos, -Sin);

    public static Polarisation operator *(double degree, Polarisation p) => new(degree * p.Cos, degree * p.Sin);

    /// <summary>Complete, along the unit vector (x, y).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Polarisation Along((double X, double Y) unit) =>
        new(unit.X * unit.X - unit.Y * unit.Y, 2 * unit.X * unit.Y);

    /// <summary>From axes whose x lies in a plane, to those in which the plane is given.</summary>
    public Polarisation OutOf(Polarisation plane) =>
        new(Cos * plane.Cos - Sin * plane.Sin, Cos * plane.Sin + Sin * plane.Cos);

    /// <summary>The inverse of <see cref="OutOf"/>.</summary>
    public Polarisation Into(Polarisation plane) => OutOf(plane.Mirrored);
}
