namespace JetRecoil.Shower;

/// <summary>g: how the two ends of a dipole share its emissions. It picks the splitting end.</summary>
/// <param name="reach">Beyond this rapidity, one end has them all.</param>
/// <param name="inDipoleFrame">Whether its argument is the rapidity y in the dipole's rest frame, in place of η̄.</param>
public abstract class Partition(double reach, bool inDipoleFrame = false)
{
    /// <summary>The paper's g: it rises smoothly from 0 at η̄ = −1 to 1 at +1.</summary>
    public static Partition Polynomial { get; } = new PolynomialPartition(inDipoleFrame: false);

    /// <summary>The same g of y = η̄ − ln(E_m/E_l)/2, as in the common dipole showers.</summary>
    public static Partition PolynomialInDipoleFrame { get; } = new PolynomialPartition(inDipoleFrame: true);

    /// <summary>The antenna showers' g = 1/(1 + e^−2η̄).</summary>
    public static Partition Logistic { get; } = new LogisticPartition();

    /// <summary>Beyond this rapidity, one end has all emissions.</summary>
    public double Reach { get; } = reach;

    /// <summary>Whether the argument of <see cref="Share"/> is y, and not η̄.</summary>
    public bool InDipoleFrame { get; } = inDipoleFrame;

    /// <summary>The Born exponent relies on these conditions, which are tried at a few rapidities.</summary>
    internal bool IsSound =>
        Reach is > 0 and <= 30
        && ((double[])[0.01, 0.1, 0.3, 0.7, 1, 1.01, 3, 1e7]).All(part =>
            Share(part * Reach) is >= 0 and <= 1 and double share
            && Math.Abs(share + Share(-part * Reach) - 1) < 1e-9
            && (part < 1 || share > 1 - 1e-9)
        );

    /// <summary>The share of the end that a positive rapidity points to. g(x) + g(−x) must be 1.</summary>
    public abstract double Share(double rapidity);

    /// <summary>At its reach, the lesser share is under the rounding of the greater.</summary>
    private sealed class LogisticPartition() : Partition(reach: 20)
    {
        public override double Share(double rapidity) =>
            Math.Abs(rapidity) < Reach ? 1 / (1 + Elementary.Exp(-2 * rapidity))
            : rapidity > 0 ? 1
            : 0;
    }

    private sealed class PolynomialPartition(bool inDipoleFrame) : Partition(reach: 1, inDipoleFrame)
    {
        public override double Share(double rapidity)
        {
            double x = double.MinNative(double.MaxNative(rapidity, -1), 1);
            double x2 = x * x;
            return 0.5 + 15.0 / 16 * x * (1 - x2 * (2.0 / 3 - 0.2 * x2));
        }
    }
}
