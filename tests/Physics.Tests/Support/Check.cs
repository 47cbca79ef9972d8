namespace JetRecoil.Tests;

internal static class Check
{
    /// <summary>The suite makes a few hundred statistical comparisons. At 4σ, one in fifty rebuilds of the physics fails one by chance.</summary>
    public const double Sigmas = 4;

    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"{what}: expected {expected:R}, got {actual:R} (relative {actual / expected - 1:E1})"
        );

    public static void Agree(Estimate expected, Estimate actual, string what)
    {
        double pull = (actual.Value - expected.Value) / double.Hypot(expected.Error, actual.Error);
        Assert.True(
            Math.Abs(pull) < Sigmas,
            $"{what}: expected {expected.Value:G6} ± {expected.Error:G2}, got {actual.Value:G6} ± {actual.Error:G2} ({pull:0.0}σ)"
        );
    }
}

internal sealed class RunningMean
{
    private double count,
        sum,
        squares;

    public Estimate Result => new(sum / count, Math.Sqrt((squares / count - Math.Pow(sum / count, 2)) / (count - 1)));

    public void Add(double x) => (count, sum, squares) = (count + 1, sum + x, squares + x * x);
}
