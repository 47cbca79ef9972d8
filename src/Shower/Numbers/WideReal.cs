namespace JetRecoil.Shower;

/// <summary>
/// A number with a double's digits and an exponent wide enough for the limit, where energies are like e^−420000. It rounds
/// as a double does, and its functions give the same bits on every machine.
/// </summary>
public readonly struct WideReal
{
    internal WideReal(Wide value) => Value = value;

    internal Wide Value { get; }

    /// <summary>A double, exactly.</summary>
    public static implicit operator WideReal(double value) => new(value);

    /// <summary>The sum.</summary>
    public static WideReal operator +(WideReal a, WideReal b) => new(a.Value + b.Value);

    /// <summary>The difference.</summary>
    public static WideReal operator -(WideReal a, WideReal b) => new(a.Value - b.Value);

    /// <summary>The opposite.</summary>
    public static WideReal operator -(WideReal a) => new(-1 * a.Value);

    /// <summary>The product.</summary>
    public static WideReal operator *(WideReal a, WideReal b) => new(a.Value * b.Value);

    /// <summary>The quotient.</summary>
    public static WideReal operator /(WideReal a, WideReal b) => new(a.Value / b.Value);

    /// <summary>False if either is not a number.</summary>
    public static bool operator <(WideReal a, WideReal b) => a.Value < b.Value;

    /// <summary>False if either is not a number.</summary>
    public static bool operator >(WideReal a, WideReal b) => a.Value > b.Value;

    /// <summary>√x.</summary>
    public static WideReal Sqrt(WideReal x) => new(Wide.Sqrt(x.Value));

    /// <summary>e^x.</summary>
    public static WideReal Exp(double x) => new(Wide.Exp(x));

    /// <summary>ln x, which a double always holds.</summary>
    public static double Log(WideReal x) => Wide.Log(x.Value);

    /// <summary>Zero or infinite where a double cannot hold the value.</summary>
    public double ToDouble() =>
        Value.ToDouble() is var held && (double.IsNormal(held) || Value.Mantissa == 0)
            ? held
            : LossyReads.OutOfRange(held);

    /// <summary>As a double, or as ±exp(x) where that cannot hold it.</summary>
    public override string ToString() =>
        AsDouble.Marked(Value) != AsDouble.OutOfRange
            ? FormattableString.Invariant($"{ToDouble()}")
            : FormattableString.Invariant($"{(this < 0 ? "-" : "")}exp({Log(this < 0 ? -this : this)})");
}
