namespace JetRecoil.Reports;

/// <summary>Two estimates that are taken as independent. An error of 0 is an unknown one.</summary>
internal static class TwoSamples
{
    public static double? Pull(Estimate a, Estimate b) =>
        a.Error > 0 && b.Error > 0 ? (b.Value - a.Value) / double.Hypot(a.Error, b.Error) : null;

    public static Estimate? Ratio(Estimate a, Estimate b)
    {
        double ratio = b.Value / a.Value;
        double error = a.Error > 0 && b.Error > 0 ? double.Hypot(b.Error, ratio * a.Error) / Math.Abs(a.Value) : 0;
        return double.IsFinite(ratio + error) ? new Estimate(ratio, error) : null;
    }
}
