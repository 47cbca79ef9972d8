using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>The azimuth of an emission.</summary>
/// <param name="Cos">cos φ.</param>
/// <param name="Sin">sin φ.</param>
/// <param name="AboutBornAxis">
/// False for the paper's φ, from the dipole's plane. True for the angle from the x axis at which a collinear emission
/// is to leave; the two differ by a shift.
/// </param>
internal readonly record struct Azimuth(double Cos, double Sin, bool AboutBornAxis = false)
{
    public Azimuth QuarterTurn() => new(-Sin, Cos, AboutBornAxis);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Azimuth Uniform(ref RandomSource random)
    {
        (double cos, double sin) = random.Azimuth();
        return new Azimuth(cos, sin);
    }
}
