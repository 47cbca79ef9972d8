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

    /// <returns>What a result file says at its top, or null if that cannot be read.</returns>
    public static Provenance? In(JsonFile file, string ownName)
    {
        try
        {
            return file.Read(ownName, RunSummary.CurrentFormat, json =>
                json.Deserialize<Head>(JsonFormat.Strict) is { } head
                    ? new Provenance(head.Spec, head.Seeds, head.Version, head.Physics, head.Partial)
                    : null
            );
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <returns>What a Parquet file says, or null if it has no spec.</returns>
    public static Provenance? FromMetadata(IReadOnlyDictionary<string, string> fields) =>
        fields.TryGetValue("spec", out string? spec)
            ? new(
                RunSpec.FromJson(spec),
                fields.GetValueOrDefault("seed")?.Split(' ').Select(long.Parse).ToArray(),
                fields.GetValueOrDefault("version", ""),
                fields.GetValueOrDefault("physics"),
                fields.GetValueOrDefault("partial") == "true"
            )
            : null;

    /// <summary>None for two files of the same results. Any release may have written them, and the first named no physics.</summary>
    public string[] DifferencesFrom(Provenance other)
    {
        static string[] Unlike(string what, string? own, string? others) =>
            own is null || others is null || own == others
                ? []
                : [$"{what} ({SpecProblem.Printable(own)} against {SpecProblem.Printable(others)})"];
        static string Completion(Provenance run) => run.Partial ? "partial" : "complete";
        static string SeedsOf(Provenance run) => SeedList.Text(run.Seeds ?? [run.Spec.Seed ?? 0]);
        return
        [
            .. SpecDifference.Between(Spec, other.Spec).Select(difference => difference.ToString()),
            .. Spec.Seed == other.Spec.Seed ? Unlike("the seeds", SeedsOf(this), SeedsOf(other)) : [],
            .. Unlike("the physics version", Physics, other.Physics),
            .. Unlike("how far the run got", Completion(this), Completion(other)),
        ];
    }

    /// <summary>The values that tell runs apart at a glance. One is null where it does not apply.</summary>
    public (string Key, object? Value)[] Fields() =>
        [
            ("kind", Spec.Kind.ToName()),
            ("process", Spec.Process.ToName()),
            ("colour", Spec.Colour.ToName()),
            ("matching", Spec.Matching?.ToName()),
            ("spin", Spec.Spin),
            .. Spec.SqrtS is null ? [] : ((string, object?)[])[("sqrtS", Spec.SqrtS), ("pdf", Spec.Pdf)],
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

    private sealed record Head(
        RunSpec Spec,
        bool Partial,
        string Version,
        string? Physics = null,
        long[]? Seeds = null
    );
}
