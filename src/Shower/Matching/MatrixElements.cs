namespace JetRecoil.Shower;

/// <summary>
/// The exact tree-level densities of three partons from one Born dipole, in units of (C_A α/2π) d ln y_kA d ln y_kB.
/// Where one event arises under several labellings, each gets a part that has the shower's own soft and collinear limits.
/// </summary>
internal static class MatrixElements
{
    /// <summary>γ*/Z → qq̄g: (x_A² + x_B²)/2, without the colour factor 2C_F/C_A.</summary>
    public static double GluonFromQuarks(in ThreePartons y) =>
        (Elementary.Square(1 - y.WithA) + Elementary.Square(1 - y.WithB)) / 2;

    /// <summary>
    /// H → ggg: (1 + Σy⁴)/2y_AB in all. Any of the three gluons can be k, and they share it as the antenna functions
    /// (x_A³ + x_B³)/(y_kA y_kB).
    /// </summary>
    public static double GluonFromGluons(in ThreePartons y)
    {
        (double a, double b, double k) = (Cube(1 - y.WithB), Cube(1 - y.WithA), Cube(1 - y.Ends));
        double exact = 1 + y.WithA * Cube(y.WithA) + y.WithB * Cube(y.WithB) + y.Ends * Cube(y.Ends);
        return exact / 2 * (a + b) / (y.Ends * (a + b) + y.WithA * (a + k) + y.WithB * (b + k));
    }

    /// <summary>
    /// H → qq̄g, where A splits: (n_f T_R/C_A) (y_AB² + y_kB²) y_kB in all. The second term is the first with k and A
    /// exchanged, and so belongs to the dipole's other end.
    /// </summary>
    public static double PairFromGluons(in ThreePartons y) =>
        QcdConstants.Flavours * QcdConstants.TR / QcdConstants.CA * y.Ends * y.Ends * y.WithB;

    private static double Cube(double x) => x * x * x;
}
