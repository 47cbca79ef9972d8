namespace JetRecoil.Shower;

/// <summary>
/// An event's weight for each <see cref="ScaleVariation"/>. If a variation multiplies the rate by r, each branching gives
/// a factor r, and the Sudakov factor changes by exp(−∫(r − 1) × rate). That is the mean of Π (1 − (r − 1)/h) over ghosts:
/// branchings that come at h times the rate, and leave the event as it is.
/// </summary>
/// <remarks>Ghosts have their own random numbers, so the events are those of a run without variations.</remarks>
internal sealed class VariationWeights
{
    /// <summary>Nearer to the Landau pole than this r, a few events would carry all the weight.</summary>
    private const double LargestRatio = 5;

    /// <summary>With thousands of branchings a weight, or its square, would underflow. No mean feels this floor.</summary>
    private const double LeastWeight = 1e-100;

    private readonly RunningCoupling coupling;
    private readonly double[] values = new double[ScaleVariation.All.Count];
    private RandomSource ghostRandom;

    public VariationWeights(RunningCoupling coupling, double lnCutoff)
    {
        this.coupling = coupling;
        GhostPace = Math.Max(2, 2 * (RatiosAt(coupling, lnCutoff).Max() - 1));
    }

    /// <summary>h. It keeps every ghost's factor over ½, so no weight is negative.</summary>
    public double GhostPace { get; }

    public ReadOnlySpan<double> Values => values;

    public ref RandomSource GhostRandom => ref ghostRandom;

    public static bool AreUsableAt(RunningCoupling coupling, double lnCutoff) =>
        ScaleVariation.All.All(variation => coupling.IsUsableAt(lnCutoff + variation.LnFactor))
        && RatiosAt(coupling, lnCutoff).All(ratio => ratio is > 0 and < LargestRatio);

    public void Start(in RandomSource random)
    {
        Array.Fill(values, 1);
        ghostRandom = random.Fork(0);
    }

    public void Weigh(double lnKt, double softness, bool isGhost)
    {
        lnKt = double.MinNative(lnKt, 0);
        double perCentral = 1 / coupling.At(lnKt);
        for (int i = 0; i < values.Length; i++)
        {
            double ratio = ScaleVariation.All[i].At(coupling, lnKt, softness) * perCentral;
            values[i] = double.MaxNative(values[i] * (isGhost ? 1 - (ratio - 1) / GhostPace : ratio), LeastWeight);
        }
    }

    /// <summary>The extremes of r. They lie furthest from 1 at the cutoff.</summary>
    private static IEnumerable<double> RatiosAt(RunningCoupling coupling, double lnKt) =>
        from variation in ScaleVariation.All
        from softness in (double[])[0, 1]
        select variation.At(coupling, lnKt, softness) / coupling.At(lnKt);
}
