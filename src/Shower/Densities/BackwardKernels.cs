using static JetRecoil.Shower.QcdConstants;

namespace JetRecoil.Shower;

/// <summary>An incoming parton, as one end of a dipole.</summary>
/// <param name="Flavour">Its PDG id as it comes in.</param>
/// <param name="IsColourEnd">Which end. An incoming quark is an anticolour end.</param>
/// <param name="X">Its momentum fraction.</param>
internal readonly record struct Leg(int Flavour, bool IsColourEnd, double X)
{
    public bool IsGluon => Flavour == GluonId;

    /// <summary>The sign of the quarks that a gluon can come from at this end: they emit a parton with its colour.</summary>
    public int QuarkSign => IsColourEnd ? 1 : -1;

    /// <summary>What it can come from by a change of flavour.</summary>
    public int OtherSource => IsGluon ? QuarkSign * DensityTable.AllQuarks : GluonId;

    /// <summary>The largest A: beyond it, x/z would pass 1.</summary>
    public double LargestA => (1 - X) / X;
}

/// <summary>
/// The kernels w of a leg that evolves backwards from x to x/z, with z = 1/(1 + A). They are divided by their soft limit, as
/// <see cref="SplittingKernels"/> are, but the ratios of densities can take their sum over 1. The tests derive wrong ones.
/// </summary>
internal class BackwardKernels
{
    /// <summary>Under this A, the kernels are their soft limit to the last digit.</summary>
    public const double Soft = 1e-18;

    public static BackwardKernels Usual { get; } = new();

    /// <summary>ln μ of the densities.</summary>
    public virtual double LnScale(double lnKt) => lnKt;

    /// <summary>w for emitting a gluon, and for a change of flavour. x/z must be under 1.</summary>
    public virtual (double Gluon, double Change) At(in DensitiesAtScale densities, in Leg leg, double a)
    {
        DensityKnots further = densities.KnotsOf(leg.X * (1 + a));
        double lnNow = densities.LnOfLeg(leg.Flavour, leg.X);
        (Narrow same, Narrow other) = Narrow.Exp(
            densities.LnF(leg.Flavour, further) - lnNow,
            densities.LnF(leg.OtherSource, further) - lnNow
        );
        (double gluon, double change) = WithoutDensities(leg.IsGluon, a, densities.CF);
        return (gluon * same.ToDouble(), change * other.ToDouble());
    }

    protected static (double Gluon, double Change) WithoutDensities(bool isGluon, double a, double cF)
    {
        double z = 1 / (1 + a);
        double rest = a * z;
        return isGluon
            ? (Elementary.Square(1 - z * rest), cF / CA * rest * (1 + rest * rest))
            : (0.5 * z * (1 + z * z), TR / CA * z * rest * (z * z + rest * rest));
    }
}
