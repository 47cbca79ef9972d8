using PeterO.Numbers;

namespace JetRecoil.Tests;

/// <summary>A number of 210 decimal digits: enough for 1 − cos θ inside a jet that is boosted at angles of 10⁻⁴⁰.</summary>
internal readonly record struct Big(EFloat Value)
{
    private static readonly EContext Context = EContext.ForPrecisionAndRounding(700, ERounding.HalfEven);

    public static implicit operator Big(double x) => new(EFloat.FromDouble(x));

    public static explicit operator double(Big x) => x.Value.ToDouble();

    public static Big operator +(Big a, Big b) => new(a.Value.Add(b.Value, Context));

    public static Big operator -(Big a, Big b) => new(a.Value.Subtract(b.Value, Context));

    public static Big operator *(Big a, Big b) => new(a.Value.Multiply(b.Value, Context));

    public static Big operator /(Big a, Big b) => new(a.Value.Divide(b.Value, Context));

    /// <summary>Newton's method from the double's root; each step doubles the digits.</summary>
    public Big Sqrt()
    {
        Big root = Math.Sqrt((double)this);
        for (int step = 0; step < 5 && !root.Value.IsZero; step++)
        {
            root = 0.5 * (root + this / root);
        }

        return root;
    }
}

/// <summary>A Cartesian four-vector. Three-vectors are those with E = 0.</summary>
internal readonly record struct BigVector(Big E, Big X, Big Y, Big Z)
{
    public BigVector Spatial => this with { E = 0 };

    public Big Length => Dot3(this).Sqrt();

    public BigVector Unit => 1 / Length * Spatial;

    public static BigVector operator +(BigVector a, BigVector b) => new(a.E + b.E, a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static BigVector operator -(BigVector a, BigVector b) => new(a.E - b.E, a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static BigVector operator *(Big f, BigVector a) => new(f * a.E, f * a.X, f * a.Y, f * a.Z);

    public static BigVector Of(Vec3 v) => new(0, v.X, v.Y, v.Z);

    public static BigVector Massless(double energy, BigVector direction) => energy * (direction.Unit with { E = 1 });

    /// <summary>The exact sum of a parton's offsets.</summary>
    public static BigVector Direction(PartonEvent partons, int i) =>
        partons[i].Parent == Parton.None
            ? Of(partons.Offset(i))
            : Direction(partons, partons[i].Parent) + Of(partons.Offset(i));

    public static BigVector[] Momenta(PartonEvent partons) =>
        [.. partons.Indices().Select(i => Massless(partons.Energy(i), Direction(partons, i)))];

    public static BigVector Sum(IEnumerable<BigVector> vectors) => vectors.Aggregate((a, b) => a + b);

    public Big Dot3(BigVector b) => X * b.X + Y * b.Y + Z * b.Z;

    /// <summary>s_ab = 2 a·b.</summary>
    public Big S(BigVector b) => 2 * (E * b.E - Dot3(b));

    public Big Cosine(BigVector b) => Dot3(b) / (Dot3(this) * b.Dot3(b)).Sqrt();

    public BigVector Cross(BigVector b) => new(0, Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}
