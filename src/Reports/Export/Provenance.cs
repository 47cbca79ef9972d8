using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Reports;

/// <summary>What a result file says of its run, so that the run can be repeated. It holds no times, which would vary.</summary>
/// <param name="Spec">With its defaults filled in.</param>
/// <param name="Seeds">Of the runs that were merged; null for a single run.</param>
/// <param name="Version">Of the release that made the results.</param>
/// <param name="Physics">The physics version.</param>
/// <param name="Partial">The run has not completed.</param>
internal sealed record Provenance(RunSpec Spec, long[]? Seeds, string Version, string? Physics, bool Partial)
{
    /// <summary>A spreadsheet's cell holds 32,767 characters; Python's csv module and TeX have limits too.</summary>
    private const int LongestShortSpec = 30_000;

    public static Provenance Of(RunResults results) =>
        new(results.Spec, results.Seeds, JsonFormat.ProductVersion, results.Physics, !results.Complete);

    public static Provenance Of(RunSummary summary) =>
        new(
            RunSpec.FromJson(summary.Spec.GetRawText()),
            summary.Seeds,
            summary.Version,
            summary.Physics,
            summary.Partial
        );

    /// <summary>The values that tell runs apart at a glance. One is null where it does not apply.</summary>
    public (string Key, object? Value)[] Fields() =>
        [
            ("kind", Spec.Kind.ToName()),
            ("process", Spec.Process.ToName()),
            ("colour", Spec.Colour.ToName()),
            ("matching", Spec.Matching?.ToName()),
            ("spin", Spec.Spin),
            ("energy", Spec.Energy),
            ("cutoff", Spec.Cutoff),
            ("seed", Seeds is null ? Spec.Seed : string.Join(' ', Seeds)),
            ("version", Version),
            ("physics", Physics),
            ("partial", Partial),
        ];

    /// <summary>
    /// The spec as one line of ASCII. Only bin edges can make it too long. They give way to a note, which no run
    /// accepts, rather than to the default bins.
    /// </summary>
    public string ShortSpec()
    {
        string whole = Spec.ToJson();
        if (whole.Length <= LongestShortSpec || Spec.Bins is null)
        {
            return whole;
        }

        JsonNode spec = JsonNode.Parse(whole)!;
        spec["bins"] = "see summary.json";
        return JsonSerializer.Serialize(spec, JsonFormat.Compact);
    }
}
