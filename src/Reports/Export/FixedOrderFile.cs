using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>The contents of fixed-order.json: the probes, with the run that made them.</summary>
internal sealed record FixedOrderFile(
    int FormatVersion,
    bool Partial,
    string Version,
    string Physics,
    JsonElement Spec,
    long[]? Seeds,
    FixedOrderResult[] Results
)
{
    public const string Name = "fixed-order.json";

    public static FixedOrderFile Of(RunResults results)
    {
        var probes = FixedOrderData.Of(results);
        return new(
            probes.FormatVersion,
            probes.Partial,
            JsonFormat.ProductVersion,
            results.Physics,
            results.Spec.ToElement(),
            results.Seeds,
            probes.Results
        );
    }
}
