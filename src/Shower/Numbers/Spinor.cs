using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A two-component spinor |i⟩. The other chirality, [i|, is held as its complex conjugate.</summary>
internal readonly record struct Spinor(ComplexNumber Up, ComplexNumber Down)
{
    /// <summary>The λ with λλ† = p·σ. Of its two forms, which differ by a phase, this takes the one that divides by more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spinor Of(double energy, Vec3<Narrow> direction)
    {
        double large = 1 + Math.Abs(direction.Z);
        double scale = Math.Sqrt(energy / large);
        (double x, double y) = (scale * direction.X, scale * direction.Y);
        return direction.Z > 0 ? new(scale * large, new(x, y)) : new(new(x, -y), scale * large);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spinor operator +(in Spinor a, in Spinor b) => new(a.Up + b.Up, a.Down + b.Down);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spinor operator *(ComplexNumber factor, in Spinor a) => new(factor * a.Up, factor * a.Down);

    /// <summary>⟨ij⟩. Its complex conjugate is [ji], and their product is s_ij.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber Angle(in Spinor i, in Spinor j) => i.Up * j.Down - i.Down * j.Up;
}
