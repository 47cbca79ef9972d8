using static JetRecoil.Shower.QcdConstants;

namespace JetRecoil.Analysis;

/// <summary>The mean number of Durham jets at next-to-double-logarithmic order: N = h₁(ξ) + √α_s h₂(ξ), with ξ = α_s L².</summary>
internal static class NdlMultiplicity
{
    public static (double H1, double H2) Coefficients(BornProcess process, ColourScheme colour, double xi)
    {
        double nu = Math.Sqrt(2 * CA * xi / Math.PI),
            r = colour.CF() / CA,
            f = Flavours / (6 * CA);
        double cosh = Elementary.Cosh(nu),
            sinh = Elementary.Sinh(nu),
            norm = 2 * Math.Sqrt(2 * CA / Math.PI);
        double running = Math.PI * Beta0 / CA * ((nu * nu - 1) * sinh + nu * cosh) / 4;
        if (process == BornProcess.GG)
        {
            double hardGluon = 11.0 / 24 * (nu * cosh + sinh);
            double pairs = f * ((2 * r - 1) * nu * cosh + (3 - 2 * r) * sinh) / 2;
            return (2 * cosh, norm * (running - hardGluon + pairs));
        }
        else
        {
            double hardGluon = 11.0 / 24 * (nu * cosh - sinh);
            double hardQuark = 0.75 * sinh;
            double pairs = f * ((2 * r - 1) * nu * cosh + (5 - 6 * r) * sinh + 4 * (r - 1) * nu) / 2;
            return (2 * (1 + r * (cosh - 1)), norm * r * (running - hardGluon - hardQuark + pairs));
        }
    }
}
