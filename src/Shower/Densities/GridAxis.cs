using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JetRecoil.Shower;

/// <summary>
/// One axis of a <see cref="DensityGrid"/>, with LHAPDF's interpolation: a cubic between two knots, whose slope at each is
/// the mean of the slopes to its two neighbours. A knot that is repeated joins two blocks, and no slope reaches across it.
/// </summary>
internal sealed class GridAxis
{
    private const int Buckets = 4096;

    private readonly double[] knots;
    private readonly Interval[] intervals;

    /// <summary>For equal parts of the axis, an interval at or under the start of each.</summary>
    private readonly int[] firstIn = new int[Buckets + 1];
    private readonly double bucketsPerUnit;

    /// <param name="knots">Logarithms that do not fall. Neither end is repeated.</param>
    public GridAxis(double[] knots)
    {
        this.knots = knots;
        double Ratio(int i, int neighbour) =>
            neighbour >= 0 && neighbour + 1 < knots.Length && knots[neighbour + 1] > knots[neighbour]
                ? (knots[i + 1] - knots[i]) / (knots[neighbour + 1] - knots[neighbour])
                : 0;
        intervals =
        [
            .. from i in Enumerable.Range(0, knots.Length - 1)
            select new Interval(1 / (knots[i + 1] - knots[i]), Ratio(i, i - 1), Ratio(i, i + 1)),
        ];
        bucketsPerUnit = Buckets / (knots[^1] - knots[0]);
        for (int bucket = 1; bucket <= Buckets; bucket++)
        {
            firstIn[bucket] = Advance(firstIn[bucket - 1], knots[0] + (bucket - 0.5) / bucketsPerUnit);
        }
    }

    public bool Holds(double value) => value >= knots[0] && value <= knots[^1];

    /// <summary>Whether an interval is a whole block.</summary>
    public bool IsAlone(int interval) => intervals[interval] is { ToLower: 0, ToUpper: 0 };

    /// <summary>The table must have one spare knot before the first and one after the last.</summary>
    /// <param name="value">One that the axis <see cref="Holds"/>.</param>
    /// <param name="isLinear">Takes a straight line in place of the cubic.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DensityKnots At(double value, bool isLinear = false)
    {
        int i = Advance(firstIn[(int)((value - knots[0]) * bucketsPerUnit)], value);
        (double perWidth, double toLower, double toUpper) = intervals[i];
        double t = (value - knots[i]) * perWidth;

        // Hermite's cubic is the straight line, plus these times what the two slopes have over that of the line.
        double lower = isLinear || toLower == 0 ? 0 : 0.5 * t * (1 - t) * (1 - t);
        double upper = isLinear || toUpper == 0 ? 0 : -0.5 * t * t * (1 - t);
        return new(
            i,
            Vector256.Create(
                -lower * toLower,
                1 - t + lower * (1 + toLower) + upper,
                t - lower - upper * (1 + toUpper),
                upper * toUpper
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance(int interval, double value)
    {
        while (interval + 2 < knots.Length && knots[interval + 1] <= value)
        {
            interval++;
        }

        return interval;
    }

    /// <summary>With its width over that of each neighbour, or 0 at the end of a block.</summary>
    private readonly record struct Interval(double PerWidth, double ToLower, double ToUpper);
}
