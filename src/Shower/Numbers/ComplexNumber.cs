using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>A complex number whose functions have the same bits on every machine, which those of the runtime's do not.</summary>
internal readonly record struct ComplexNumber(double Re, double Im)
{
    public double Norm2 => Re * Re + Im * Im;

    public ComplexNumber Conjugate => new(Re, -Im);

    public static implicit operator ComplexNumber(double real) => new(real, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber operator +(ComplexNumber a, ComplexNumber b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber operator -(ComplexNumber a, ComplexNumber b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber operator *(ComplexNumber a, ComplexNumber b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexNumber operator *(ComplexNumber a, double b) => new(a.Re * b, a.Im * b);

    public static ComplexNumber operator /(ComplexNumber a, ComplexNumber b) =>
        a * new ComplexNumber(b.Re / b.Norm2, -b.Im / b.Norm2);

    public static ComplexNumber Exp(ComplexNumber z)
    {
        (double cos, double sin) = Trigonometry.CosSin(z.Im);
        double size = Elementary.Exp(z.Re);
        return new(size * cos, size * sin);
    }

    public static ComplexNumber Log(ComplexNumber z)
    {
        double size = Math.Sqrt(z.Norm2);
        return new(Elementary.Log(size), Math.CopySign(Trigonometry.Angle(z.Re / size, Math.Abs(z.Im) / size), z.Im));
    }

    public static ComplexNumber Sqrt(ComplexNumber z) => Exp(0.5 * Log(z));
}
