using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>A complex four-vector, as a 2 × 2 matrix. It is conserved, so at rest its square is the sum over the four entries.</summary>
internal readonly record struct Current(Vector256<double> Re, Vector256<double> Im)
{
    public double Norm2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Overlap(this);
    }

    /// <summary>[i|γ^μ|j⟩, from |i⟩ and |j⟩.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Current Between(in Spinor i, in Spinor j)
    {
        var leftRe = Vector256.Create(i.Up.Re, i.Up.Re, i.Down.Re, i.Down.Re);
        var leftIm = Vector256.Create(i.Up.Im, i.Up.Im, i.Down.Im, i.Down.Im);
        var rightRe = Vector256.Create(j.Up.Re, j.Down.Re, j.Up.Re, j.Down.Re);
        var rightIm = Vector256.Create(j.Up.Im, j.Down.Im, j.Up.Im, j.Down.Im);
        return new(leftRe * rightRe + leftIm * rightIm, leftRe * rightIm - leftIm * rightRe);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Current operator +(in Current a, in Current b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Current operator -(in Current a, in Current b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Current operator *(ComplexNumber factor, in Current a) =>
        new(factor.Re * a.Re - factor.Im * a.Im, factor.Re * a.Im + factor.Im * a.Re);

    /// <summary>Re J·K*. The lanes are added in a fixed order, which gives the same bits on every machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overlap(in Current other)
    {
        Vector256<double> products = Re * other.Re + Im * other.Im;
        Vector128<double> halves = products.GetLower() + products.GetUpper();
        return halves[0] + halves[1];
    }
}
