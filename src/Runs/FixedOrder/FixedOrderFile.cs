using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>The contents of fixed-order.json: the probes, with the run that made them.</summary>
/// <remarks>Clients made from the OpenAPI document depend on this type's name.</remarks>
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
    public const string FileName = "fixed-order.json";

    public static FixedOrderFile Of(RunResults results) =>
        new(
            RunSummary.CurrentFormat,
            !results.Complete,
            JsonFormat.ProductVersion,
            results.Physics,
            results.Spec.ToElement(),
            results.Seeds,
            FixedOrderPlan.ResultsIn(results.Points)
        );
}
