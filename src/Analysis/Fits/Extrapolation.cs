namespace JetRecoil.Analysis;

/// <summary>
/// The paper's limit α_s → 0: a quadratic through all points, with the distance to a line through the three smallest
/// as its systematic. With three or four points: a line through all, checked by the line through the two smallest.
/// </summary>
/// <param name="Central">The fit that gives δ(0).</param>
/// <param name="Check">The fit that gives the systematic.</param>
/// <param name="DegreesOfFreedom">Of the central fit.</param>
/// <param name="StatError">The statistical error of δ(0).</param>
internal sealed record Extrapolation(PolynomialFit Central, PolynomialFit Check, int DegreesOfFreedom, double StatError)
{
    public const int FewestPoints = 3;

    public double Delta0 => Central.Coefficients[0];

    public double SystError => Math.Abs(Delta0 - Check.Coefficients[0]);

    public double TotalError => double.Hypot(StatError, SystError);

    public static int Degree(int points) => points >= 5 ? 2 : 1;

    /// <param name="points">With independent errors.</param>
    /// <param name="commonScaleError">The relative error of a reference that all points share. It moves them together.</param>
    public static Extrapolation? Of(IEnumerable<FitPoint> points, double commonScaleError = 0)
    {
        FitPoint[] rising = [.. points.OrderBy(point => point.X)];
        if (rising.Length < FewestPoints)
        {
            return null;
        }

        int degree = Degree(rising.Length);
        var central = PolynomialFit.Through(rising, degree);
        double statError = double.Hypot(central.InterceptError, (1 + central.Coefficients[0]) * commonScaleError);
        return new Extrapolation(
            central,
            PolynomialFit.Through(rising[..(degree + 1)], 1),
            rising.Length - degree - 1,
            statError
        );
    }
}
