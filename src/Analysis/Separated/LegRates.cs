using static JetRecoil.Shower.QcdConstants;

namespace JetRecoil.Analysis;

/// <summary>
/// QCD's rates for a hard emission from a leg, per ln θ and ln A and in units of C_A α_s/π:
/// z(1 − z) P(z)/C_A × F(x/z)/F(x), with the densities at the emission's k_t. It shares no kernel with the shower.
/// </summary>
internal static class LegRates
{
    /// <summary>For a gluon, a change of flavour counts only the quarks that the probe's end of the colour line can emit.</summary>
    public static (double Gluon, double Change) At(WideBench bench, Probe probe)
    {
        double a = -probe.Z;
        double z = 1 / (1 + a);
        double rest = a * z;
        double x = -2 * bench.Partons.Born!.X * probe.JetEnergy.ToDouble();
        double lnKt = Wide.Log(probe.Emission.Energy) + WideBench.LnLength(probe.Emission.OffsetFromNearEnd);
        DensitiesAtScale densities = ToyDensities
            .Of(bench.Colour)
            .At(ToyDensities.TimeAt(bench.Shower.Backward!.Running.Coupling, lnKt));
        int flavour = bench.Partons.IncomingFlavour((probe.Jet & 1) == 1 ? 0 : 1);
        double From(int earlier) => Elementary.Exp(densities.LnF(earlier, x / z) - densities.LnF(flavour, x)) / CA;

        // The factor 1 − z is taken into each splitting function, since it can be too small for a double.
        double cF = bench.Colour.CF();
        int quarks = (probe.Emission.Site.NearIsColourEnd ? 1 : -1) * DensityTable.AllQuarks;
        return flavour == GluonId
            ? (
                2 * CA * (z * z + rest * rest + z * z * rest * rest) * From(GluonId),
                cF * rest * (1 + rest * rest) * From(quarks)
            )
            : (cF * z * (1 + z * z) * From(flavour), TR * z * rest * (z * z + rest * rest) * From(GluonId));
    }
}
