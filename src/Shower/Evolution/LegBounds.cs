using System.Runtime.CompilerServices;

namespace JetRecoil.Shower;

/// <summary>
/// Bounds on a function of a leg, over all its A. Each region of scale, flavour and x has its own, which is found when first
/// needed.
/// </summary>
/// <param name="densities">Those of the run.</param>
/// <param name="bottoms">The lowest ln k_t of each stage, from <see cref="Stages"/>.</param>
/// <param name="measure">The function.</param>
/// <param name="least">Is added to each bound, for a function that is nearly 0 wherever it is tried.</param>
internal sealed class LegBounds(IDensities densities, double[] bottoms, LegBounds.Measure measure, double least)
{
    /// <summary>For what lies between the points that are tried.</summary>
    public const double Margin = 0.3;

    private const int CouplingStages = 6;

    /// <summary>In y = ln(x/(1 − x)), counted from <see cref="Origin"/>. The outer cells also take what lies beyond them.</summary>
    private const int FirstCell = -32;
    private const int LastCell = 47;
    private const int Cells = LastCell - FirstCell + 1;
    private const double Origin = -11.6;
    private const double CellWidth = 0.5;

    /// <summary>Ten quarks and antiquarks, and a gluon's two ends.</summary>
    private const int Kinds = 12;

    /// <summary>Near x = 1 a real set is noise, and its ratios would ask for any number of trials.</summary>
    private const double LargestOfGrid = 3 / DensityGrid.LeastShare;

    private readonly double[] known = new double[bottoms.Length * Kinds * Cells];

    public delegate double Measure(in DensitiesAtScale densities, in Leg leg, double a);

    /// <summary>In each stage the one-loop coupling grows by the same factor. A grid has further ones where c and b die out.</summary>
    public static double[] Stages(Running running, IDensities densities)
    {
        double pole = running.Coupling.LnLandauPole;
        double Bottom(int stage) =>
            pole * (1 - Elementary.Pow(1 - running.LnCutoff / pole, (double)stage / CouplingStages));
        return
        [
            .. Enumerable
                .Range(1, CouplingStages - 1)
                .Select(Bottom)
                .Concat(densities.Table.IsSmooth ? [] : Thresholds(densities, running.LnCutoff))
                .OrderDescending(),
            running.LnCutoff,
        ];
    }

    /// <summary>It holds at this scale and at all higher ones.</summary>
    public double At(double lnKt, in Leg leg)
    {
        int stage = 0;
        while (stage < bottoms.Length - 1 && bottoms[stage] > lnKt)
        {
            stage++;
        }

        return In(stage, leg, CellOf(leg.X));
    }

    public static int CellOf(double x) =>
        (int)Math.Clamp(Math.Floor((Elementary.Log(x / (1 - x)) - Origin) * (1 / CellWidth)), FirstCell, LastCell);

    /// <summary>The same, for a caller that goes through the stages with one leg. A stage after the last counts as the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double In(int stage, in Leg leg, int cell)
    {
        stage = Math.Min(stage, bottoms.Length - 1);
        int kind = leg.IsGluon ? (leg.IsColourEnd ? 5 : 11) : 5 + leg.Flavour;
        ref double bound = ref known[(stage * Kinds + kind) * Cells + cell - FirstCell];
        return bound != 0 ? bound : bound = Find(stage, leg, cell);
    }

    /// <summary>The scales at which a heavy flavour's share of the gluon has fallen by another factor of 3.</summary>
    private static IEnumerable<double> Thresholds(IDensities densities, double lnCutoff)
    {
        const double Step = 0.004;
        double x = Math.Max(0.01, densities.Table.LowestX);
        foreach (int heavy in (int[])[(int)LegFlavour.C, (int)LegFlavour.B])
        {
            double last = double.NegativeInfinity;
            for (double lnKt = 0; lnKt > lnCutoff; lnKt -= Step)
            {
                DensitiesAtScale atScale = densities.At(lnKt);
                double lnShare = atScale.LnOfLeg(heavy, x) - atScale.LnOfLeg(QcdConstants.GluonId, x);
                last = lnKt == 0 ? lnShare : last;
                if (lnShare < last - Elementary.Log(3))
                {
                    last = lnShare;
                    yield return lnKt;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Find(int stage, Leg leg, int cell) =>
        Math.Max(stage == 0 ? Tried(0, leg, cell) : In(stage - 1, leg, cell), Tried(bottoms[stage], leg, cell));

    /// <summary>At one scale, in steps of √2 in A. Smooth densities are tried at the edges of a cell, and a grid inside too.</summary>
    private double Tried(double lnKt, Leg leg, int cell)
    {
        const double Softest = 1e-3;
        DensitiesAtScale atScale = densities.At(lnKt);
        DensityTable table = densities.Table;
        double largest = 0;
        for (double place = cell; place <= cell + 1; place += table.IsSmooth ? 1 : 0.25)
        {
            double x = 1 / (1 + Elementary.Exp(-Origin - place * CellWidth));
            leg = leg with { X = table.IsSmooth ? x : Math.Max(x, table.LowestX) };
            for (double a = 0.9 * leg.LargestA; a > Softest * (1 - leg.X); a /= Math.Sqrt(2))
            {
                largest = Math.Max(largest, measure(atScale, leg, a));
            }
        }

        return (1 + Margin) * (table.IsSmooth ? largest : Math.Min(largest, LargestOfGrid)) + least;
    }
}
