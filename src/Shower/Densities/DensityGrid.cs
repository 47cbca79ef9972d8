using static System.FormattableString;
using static JetRecoil.Shower.QcdConstants;

namespace JetRecoil.Shower;

/// <summary>A real set of densities: F itself at knots in x and Q, interpolated in ln x and ln Q as LHAPDF does by default.</summary>
internal sealed class DensityGrid : DensityTable
{
    /// <summary>
    /// A leg's density counts as at least this share of those that it can come from. So a flavour that has vanished, as b
    /// does under its mass, changes at a rate that is huge but finite.
    /// </summary>
    public const double LeastShare = 1e-4;

    /// <summary>Stands for a density that is zero or negative.</summary>
    private const double Nothing = 1e-100;

    /// <summary>The least density of a leg, where those that it can come from vanish too.</summary>
    private const double LeastOfLeg = 1e-12;

    private readonly GridAxis fractions;
    private readonly GridAxis scales;

    /// <param name="blocks">By rising Q. They share their x and their flavours, and each begins where the last has ended.</param>
    public DensityGrid(IReadOnlyList<GridBlock> blocks)
        : base(blocks[0].X.Length + 2, blocks.Sum(block => block.Q.Length) + 2)
    {
        fractions = new([.. blocks[0].X.Select(Elementary.Log)]);
        scales = new([.. blocks.SelectMany(block => block.Q).Select(Elementary.Log)]);
        LowestX = blocks[0].X[0];
        LowestQ = blocks[0].Q[0];
        HighestQ = blocks[^1].Q[^1];
        int firstScale = 1;
        foreach (GridBlock block in blocks)
        {
            Fill(block, firstScale);
            firstScale += block.Q.Length;
        }
    }

    public override double LowestX { get; }

    /// <summary>In GeV.</summary>
    public double LowestQ { get; }

    /// <summary>In GeV.</summary>
    public double HighestQ { get; }

    public override bool IsSmooth => false;

    /// <summary>x f as LHAPDF gives it, which can be negative. Q is in GeV.</summary>
    /// <exception cref="ArgumentOutOfRangeException">x or Q lies outside the grid.</exception>
    public double F(int flavour, double x, double q)
    {
        DensityKnots scale = ScaleKnots(Elementary.Log(q));
        return Interpolate(flavour, KnotsOf(x, scale), scale);
    }

    /// <summary>For a run that has this unit, and asks for scales between these two. All are in GeV.</summary>
    public IDensities InUnitsOf(double unit, double lowest, double highest, ColourScheme colour) =>
        new InUnits(this, Elementary.Log(unit), Elementary.Log(lowest), Elementary.Log(highest), colour.CF());

    /// <summary>In a block with only two scales, LHAPDF takes straight lines in x too.</summary>
    public override DensityKnots KnotsOf(double x, in DensityKnots scale) =>
        Elementary.Log(x) is var lnX && fractions.Holds(lnX)
            ? fractions.At(lnX, isLinear: scales.IsAlone(scale.First))
            : throw new ArgumentOutOfRangeException(nameof(x), Invariant($"The grid of densities lacks x = {x}."));

    public override double LnF(int flavour, in DensityKnots x, in DensityKnots scale) =>
        Elementary.Log(double.MaxNative(Interpolate(flavour, x, scale), Nothing));

    public override double LnOfLeg(int flavour, in DensityKnots x, in DensityKnots scale)
    {
        double least = LeastShare * Interpolate(flavour == GluonId ? AllQuarks : GluonId, x, scale);
        return Elementary.Log(double.MaxNative(Interpolate(flavour, x, scale), double.MaxNative(least, LeastOfLeg)));
    }

    private DensityKnots ScaleKnots(double lnQ) =>
        scales.Holds(lnQ)
            ? scales.At(lnQ)
            : throw new ArgumentOutOfRangeException(
                nameof(lnQ),
                Invariant($"The grid of densities lacks Q = {Elementary.Exp(lnQ):G6} GeV.")
            );

    /// <summary>The top quark and the photon are left out.</summary>
    private void Fill(GridBlock block, int firstScale)
    {
        foreach ((int column, int flavour) in block.Flavours.Index())
        {
            int[] planes =
                flavour == GluonId ? [GluonId]
                : QuarkIds.Contains(flavour) ? [flavour, Math.Sign(flavour) * AllQuarks]
                : [];
            foreach (int plane in planes)
            {
                for (int row = 0; row < block.X.Length * block.Q.Length; row++)
                {
                    Values[IndexOf(plane, 1 + row / block.Q.Length, firstScale + row % block.Q.Length)] +=
                        block.Values[row * block.Flavours.Length + column];
                }
            }
        }
    }

    /// <summary>Rounding, and trials that the kinematics will veto, can lie beyond the run's scales.</summary>
    private sealed class InUnits(DensityGrid grid, double lnUnit, double lnLowest, double lnHighest, double cF)
        : IDensities
    {
        public DensityTable Table => grid;

        public DensitiesAtScale At(double lnScale) =>
            new(grid, grid.ScaleKnots(Math.Clamp(lnScale + lnUnit, lnLowest, lnHighest)), cF);
    }
}

/// <summary>One block of an lhagrid1 file.</summary>
/// <param name="X">Rising, up to 1.</param>
/// <param name="Q">Rising, in GeV.</param>
/// <param name="Flavours">PDG ids.</param>
/// <param name="Values">x f: by x, then by Q, then by flavour.</param>
internal sealed record GridBlock(double[] X, double[] Q, int[] Flavours, double[] Values);
