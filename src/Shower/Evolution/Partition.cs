namespace JetRecoil.Shower;

/// <summary>g: how the two ends of a dipole share its emissions. It picks the splitting end.</summary>
/// <param name="reach">Beyond this rapidity, one end has them all.</param>
/// <param name="inDipoleFrame">Whether its argument is the rapidity y in the dipole's rest frame, in place of η̄.</param>
internal abstract class Partition(double reach, bool inDipoleFrame)
{
    public double Reach { get; } = reach;

    public bool InDipoleFrame { get; } = inDipoleFrame;

    /// <summary>The share of the end that a positive rapidity points to. g(x) + g(−x) must be 1.</summary>
    public abstract double Share(double rapidity);
}

/// <summary>The paper's g: it rises smoothly from 0 at −1 to 1 at +1.</summary>
internal sealed class PolynomialPartition(bool inDipoleFrame = false) : Partition(reach: 1, inDipoleFrame)
{
    public override double Share(double rapidity)
    {
        double x = double.MinNative(double.MaxNative(rapidity, -1), 1);
        double x2 = x * x;
        return 0.5 + 15.0 / 16 * x * (1 - x2 * (2.0 / 3 - 0.2 * x2));
    }
}
