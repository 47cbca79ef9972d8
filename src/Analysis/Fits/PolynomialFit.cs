using MathNet.Numerics.LinearAlgebra;

namespace JetRecoil.Analysis;

/// <summary>One measured δ, at the value x of the variable that goes to zero.</summary>
internal readonly record struct FitPoint(double X, double Delta, double Error);

/// <summary>A weighted least-squares polynomial.</summary>
/// <param name="Coefficients">From the constant term up.</param>
/// <param name="Influence">∂(constant term)/∂δ_i for each point.</param>
/// <param name="InterceptError">The statistical error of the constant term.</param>
/// <param name="Chi2">χ² at the minimum.</param>
internal sealed record PolynomialFit(double[] Coefficients, double[] Influence, double InterceptError, double Chi2)
{
    public static PolynomialFit Through(IReadOnlyList<FitPoint> points, int degree)
    {
        // In units of the largest x and the smallest error, the design matrix is well conditioned.
        double unit = points.Max(point => point.X),
            error = points.Min(point => point.Error);
        Matrix<double> design = Matrix<double>.Build.Dense(points.Count, degree + 1, (i, power) =>
            Elementary.Power(points[i].X / unit, power) * error / points[i].Error
        );
        var qr = design.QR();
        Matrix<double> solver = qr.R.Inverse() * qr.Q.Transpose();
        double[] InfluenceOn(int power) =>
            [.. points.Select((point, i) => solver[power, i] * error / point.Error / Elementary.Power(unit, power))];

        double[] coefficients =
        [
            .. Enumerable
                .Range(0, degree + 1)
                .Select(power => InfluenceOn(power).Zip(points, (c, point) => c * point.Delta).Sum()),
        ];
        double chi2 = points.Sum(point =>
            Elementary.Square((point.Delta - Evaluate(coefficients, point.X)) / point.Error)
        );
        return new PolynomialFit(coefficients, InfluenceOn(0), error * solver.Row(0).L2Norm(), chi2);
    }

    public static double Evaluate(IReadOnlyList<double> coefficients, double x) =>
        coefficients.Reverse().Aggregate((sum, c) => sum * x + c);
}
