using static JetRecoil.Shower.QcdConstants;

namespace JetRecoil.Shower;

/// <summary>
/// Two legs that make the singlet and one parton k, in units of Q. The singlet keeps its mass and its rapidity. The matrix
/// elements are over the Born one, per ln p_t and η, in units of the soft rate and without the ratio of densities.
/// </summary>
internal readonly struct RealEmission
{
    /// <summary>The largest values of <see cref="Change"/> for a quark, and of <see cref="Annihilation"/>, over their colour factors.</summary>
    private const double Eighth = 0.125;

    /// <param name="lnPt">Of k.</param>
    /// <param name="eta">The rapidity of k less that of the singlet, towards the first leg.</param>
    public RealEmission(double lnPt, double eta)
    {
        (Narrow pt, Narrow forward) = Narrow.Exp(lnPt, eta);
        Pt = pt.ToDouble();
        Forward = forward.ToDouble();
        TransverseMass = Math.Sqrt(1 + Pt * Pt);
        First = TransverseMass + Pt * Forward;
        Second = TransverseMass + Pt / Forward;
    }

    public double Pt { get; }

    /// <summary>e^η.</summary>
    public double Forward { get; }

    /// <summary>Of the singlet.</summary>
    public double TransverseMass { get; }

    /// <summary>The first leg's x over its Born value.</summary>
    public double First { get; }

    /// <summary>Likewise.</summary>
    public double Second { get; }

    public double S => First * Second;

    /// <summary>−t: twice the product of the first leg and k.</summary>
    private double WithFirst => First * Pt / Forward;

    /// <summary>−u.</summary>
    private double WithSecond => Second * Pt * Forward;

    /// <summary>Bounds on the three matrix elements.</summary>
    public static (double Gluon, double Change, double Annihilation) Ceilings(bool gluons, double cF) =>
        gluons ? (2, 2 * cF / CA, 2 * cF * cF / CA * Eighth) : (2 * cF / CA, TR / CA * Eighth, 0);

    /// <summary>gg → Hg, or qq̄ → Zg.</summary>
    public double Gluon(bool gluons, double cF) =>
        gluons
            ? 1 + (1 + Fourth(WithFirst) + Fourth(WithSecond)) / Fourth(S)
            : cF / CA * (Elementary.Square(1 + WithFirst) + Elementary.Square(1 + WithSecond)) / (S * S * S);

    /// <summary>This leg has come from another flavour: qg → Hq, or gq → Zq.</summary>
    public double Change(bool gluons, double cF, int leg)
    {
        (double own, double other) = leg == 0 ? (WithFirst, WithSecond) : (WithSecond, WithFirst);
        return gluons
            ? cF / CA * (S * S + other * other) * other / (S * S * S)
            : TR / CA * (Elementary.Square(own + other) + Elementary.Square(1 + own)) * other / Fourth(S);
    }

    /// <summary>qq̄ → Hg, which is neither soft nor collinear.</summary>
    public double Annihilation(double cF) =>
        2 * cF * cF / CA * (WithFirst * WithFirst + WithSecond * WithSecond) * WithFirst * WithSecond / Fourth(S);

    private static double Fourth(double x) => Elementary.Square(x * x);
}
