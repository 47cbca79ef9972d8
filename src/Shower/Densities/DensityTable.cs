using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>Where an x or a scale lies in a table: four knots in a row, and their weights. Several flavours can share it.</summary>
internal readonly record struct DensityKnots(int First, Vector256<double> Weights);

/// <summary>Parton densities F = x f(x), as a table in x and the scale. Threads share one instance.</summary>
/// <param name="fractions">The number of knots in x.</param>
/// <param name="scales">The number of knots in the scale.</param>
internal abstract class DensityTable(int fractions, int scales)
{
    /// <summary>In place of a flavour: the sum over the quarks, or with a minus sign over the antiquarks.</summary>
    public const int AllQuarks = QcdConstants.Flavours + 1;

    public abstract double LowestX { get; }

    /// <summary>Whether no density vanishes or has a narrow feature, so that a rate over its bound can only be a fault.</summary>
    public abstract bool IsSmooth { get; }

    /// <summary>By flavour from −<see cref="AllQuarks"/> up, with the gluon for 0; then by x; then by scale.</summary>
    protected double[] Values { get; } = new double[(2 * AllQuarks + 1) * fractions * scales];

    /// <exception cref="ArgumentOutOfRangeException">x lies outside the table.</exception>
    public abstract DensityKnots KnotsOf(double x, in DensityKnots scale);

    public abstract double LnF(int flavour, in DensityKnots x, in DensityKnots scale);

    /// <summary>ln F of a parton that a leg is now. Ratios divide by it, so it must not vanish.</summary>
    public virtual double LnOfLeg(int flavour, in DensityKnots x, in DensityKnots scale) => LnF(flavour, x, scale);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int IndexOf(int flavour, int xKnot, int scaleKnot) =>
        ((flavour == QcdConstants.GluonId ? AllQuarks : AllQuarks + flavour) * fractions + xKnot) * scales + scaleKnot;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double Interpolate(int flavour, in DensityKnots x, in DensityKnots scale)
    {
        int first = IndexOf(flavour, x.First, scale.First);
        Vector256<double> terms =
            scale.Weights
            * (
                x.Weights[0] * Vector256.Create(Values, first)
                + x.Weights[1] * Vector256.Create(Values, first + scales)
                + (
                    x.Weights[2] * Vector256.Create(Values, first + 2 * scales)
                    + x.Weights[3] * Vector256.Create(Values, first + 3 * scales)
                )
            );
        return terms[0] + terms[1] + (terms[2] + terms[3]);
    }
}

/// <summary>The densities at one scale.</summary>
/// <param name="table">Their table.</param>
/// <param name="scale">Where that scale lies in it.</param>
/// <param name="cF">The C_F of the kernels that go with them.</param>
internal readonly struct DensitiesAtScale(DensityTable table, DensityKnots scale, double cF)
{
    public double CF => cF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DensityKnots KnotsOf(double x) => table.KnotsOf(x, scale);

    /// <summary>ln(x f).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LnF(int flavour, in DensityKnots x) => table.LnF(flavour, x, scale);

    public double LnF(int flavour, double x) => LnF(flavour, KnotsOf(x));

    /// <inheritdoc cref="DensityTable.LnOfLeg"/>
    public double LnOfLeg(int flavour, double x) => table.LnOfLeg(flavour, KnotsOf(x), scale);
}

/// <summary>A table as one run reads it: at scales in the run's unit.</summary>
internal interface IDensities
{
    DensityTable Table { get; }

    /// <exception cref="ArgumentOutOfRangeException">The scale lies outside the table.</exception>
    DensitiesAtScale At(double lnScale);
}
