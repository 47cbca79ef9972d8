namespace JetRecoil.Analysis;

/// <summary>
/// The paper's limit α_s → 0: a quadratic through all points, with the distance to a line through the three smallest
/// as its systematic. With three or four points: a line through all, checked by the line through the two smallest.
/// With more than five, the three smallest may lie so close that their line is noise, and the check takes the lowest third
/// of the range.
/// </summary>
/// <param name="Points">By rising x.</param>
/// <param name="Central">The fit that gives δ(0).</param>
/// <param name="Check">The fit that gives the systematic.</param>
/// <param name="StatError">The statistical error of δ(0).</param>
internal sealed record Extrapolation(FitPoint[] Points, PolynomialFit Central, PolynomialFit Check, double StatError)
{
    public const int FewestPoints = 3;

    /// <summary>Of the central fit.</summary>
    public int DegreesOfFreedom => Points.Length - Central.Coefficients.Length;

    public double Delta0 => Central.Coefficients[0];

    public double SystError => Math.Abs(Delta0 - Check.Coefficients[0]);

    public double TotalError => Elementary.Hypot(StatError, SystError);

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
        double statError = Elementary.Hypot(central.InterceptError, (1 + central.Coefficients[0]) * commonScaleError);
        double third = rising[0].X + (rising[^1].X - rising[0].X) / 3;
        int checking = Math.Max(
            degree + 1,
            rising.Length > 5 ? rising.Count(point => point.X <= third * (1 + 1e-12)) : 0
        );
        return new Extrapolation(rising, central, PolynomialFit.Through(rising[..checking], 1), statError);
    }
}
