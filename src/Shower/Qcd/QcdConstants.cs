namespace JetRecoil.Shower;

/// <summary>Colour factors and β-function coefficients for five massless flavours.</summary>
internal static class QcdConstants
{
    public const double CA = 3;
    public const double TR = 0.5;
    public const int Flavours = 5;
    public const int GluonId = 21;
    public const double Beta0 = (11 * CA - 2 * Flavours) / (12 * Math.PI);

    /// <summary>The two-loop cusp coefficient of the CMW scheme.</summary>
    public const double K = CA * (67.0 / 18 - Math.PI * Math.PI / 6) - 5.0 * Flavours / 9;

    /// <summary>The PDG ids of all quarks and antiquarks.</summary>
    public static ReadOnlySpan<int> QuarkIds => [1, 2, 3, 4, 5, -1, -2, -3, -4, -5];

    /// <summary>The PDG id of a quark, from a uniform number.</summary>
    public static int AnyFlavour(double uniform) => 1 + (int)(Flavours * uniform);

    public static double CF(this ColourScheme colour) => colour == ColourScheme.Leading ? CA / 2 : 4.0 / 3;

    /// <summary>2C_F/C_A: a quark's rate of soft gluons, over that at leading colour.</summary>
    public static double QuarkFactor(this ColourScheme colour) => 2 * colour.CF() / CA;

    public static double Beta1(this ColourScheme colour) =>
        (17 * CA * CA - 5 * CA * Flavours - 3 * colour.CF() * Flavours) / (24 * Math.PI * Math.PI);
}
