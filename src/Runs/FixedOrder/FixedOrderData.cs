using System.Text.Json;

namespace JetRecoil.Runs;

/// <summary>The contents of fixed-order.json.</summary>
internal sealed record FixedOrderData(int FormatVersion, bool Partial, FixedOrderResult[] Results)
{
    public static FixedOrderData Of(RunResults results) =>
        new(
            RunSummary.CurrentFormat,
            !results.Complete,
            [
                .. results
                    .Points.Select(point => point.Document)
                    .OfType<string>()
                    .Select(json => JsonSerializer.Deserialize<FixedOrderResult>(json, JsonFormat.Compact)!),
            ]
        );
}
