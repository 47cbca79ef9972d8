using System.Text.Json;

namespace JetRecoil.Reports;

/// <summary>Reads a summary.json that a user named.</summary>
internal static class SummaryReader
{
    public const string FileName = "summary.json";

    /// <summary>Every release wrote these. A default in place of one would pass for a result.</summary>
    private static readonly string[] Required =
    [
        "partial",
        "spec",
        "points",
        "fits",
        "means",
        "jetRates",
        "fixedOrder",
        "warnings",
    ];

    /// <exception cref="InvalidDataException">The file is no summary that this release can read.</exception>
    public static RunSummary Read(JsonFile file) =>
        file.Read(FileName, RunSummary.CurrentFormat, json =>
            Required.FirstOrDefault(field => !json.TryGetProperty(field, out _)) is { } missing
                ? throw new JsonException($"It has no '{missing}'.")
            : json.Deserialize<RunSummary>(JsonFormat.Strict) is { } summary && IsWhole(summary) ? summary
            : throw new JsonException("Parts are missing.")
        );

    /// <summary>What the serializer cannot check: nulls in lists, and lists that must be equally long.</summary>
    private static bool IsWhole(RunSummary summary)
    {
        static bool HasAll<T>(IReadOnlyDictionary<string, T>? variations, Func<T?, bool> isWhole) =>
            variations is null
            || ScaleVariation.All.All(one => variations.TryGetValue(one.Name, out T? value) && isWhole(value));
        object?[] items =
        [
            summary.Spec.Deserialize<RunSpec>(JsonFormat.Strict),
            .. summary.Points,
            .. summary.Fits,
            .. summary.DeltaPsi,
            .. summary.Spin,
            .. summary.Means,
            .. summary.JetRates,
            .. summary.FixedOrder,
            .. summary.Warnings,
            .. summary.Card?.Showers ?? [],
        ];
        return !items.Contains(null)
            && summary.Angles().All(psi => psi.Error.Length == psi.Ratio.Length && psi.Edges.Length > psi.Ratio.Length)
            && summary.FixedOrder.All(test => test.Separated?.Smallest?.IsWhole is not false)
            && summary.Spin.All(angle => SpinAngle.IsNamed(angle.Observable))
            && summary.Means.All(mean => HasAll(mean.Variations, _ => true))
            && summary.JetRates.All(rate =>
                rate.Rate.Length == rate.Cuts.Length
                && rate.Error.Length == rate.Cuts.Length
                && HasAll(rate.Variations, varied => varied?.Length == rate.Cuts.Length)
            );
    }
}
