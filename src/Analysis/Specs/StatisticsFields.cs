namespace JetRecoil.Analysis;

/// <summary>The fields that say how much to compute. They alone can change when a finished run is extended.</summary>
internal static class StatisticsFields
{
    public static readonly string[] Names = ["events", "precision", "maxEvents"];

    private const long DefaultEvents = 1_000_000,
        DefaultMaxEvents = 10_000_000_000;

    public static RunSpec Bind(SpecSection root, RunSpec spec)
    {
        long? events = root.Whole("events", 1, SpecLimits.Events);
        if (spec.Kind != RunKind.Scan)
        {
            return spec with { Events = events ?? DefaultEvents };
        }

        double? precision = root.Real(
            "precision",
            new Allowed(x => x is >= 1e-7 and < 1, "a fraction from 1e-7 to under 1 (0.003 is 0.3%)")
        );
        long? cap = root.Whole("maxEvents", 1, SpecLimits.Events);
        if (root.Has("events") && root.Has("precision"))
        {
            root.Report("precision", "give events or precision, not both. To cap a precision run, use maxEvents.");
        }
        else if (root.Has("maxEvents") && !root.Has("precision"))
        {
            root.Report("maxEvents", "caps a run with precision, and needs that field.");
        }

        return precision is null
            ? spec with
            {
                Events = events ?? DefaultEvents,
                Precision = null,
                MaxEvents = null,
            }
            : spec with
            {
                Events = null,
                Precision = precision,
                MaxEvents = cap ?? spec.MaxEvents ?? DefaultMaxEvents,
            };
    }

    public static void CheckFitIsPossible(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        if (
            root.IsSound
            && spec.Precision is not null
            && ScanClasses
                .Of(spec, catalogue)
                .FirstOrDefault(points => points.Couplings.Length < Extrapolation.FewestPoints)
                is { } few
        )
        {
            root.Report(
                "precision",
                Invariant(
                    $"is the error on δ(0), whose fit needs {Extrapolation.FewestPoints} or more values of {few.CouplingField}."
                )
            );
        }
    }

    /// <returns>Why a run of one spec cannot go on as the other, or null if it can.</returns>
    public static string? ExtensionObstacle(RunSpec before, RunSpec after)
    {
        static string Fixed(RunSpec spec) =>
            (
                spec with
                {
                    Events = null,
                    Precision = null,
                    MaxEvents = null,
                    Multiplicity = spec.Multiplicity is null ? null : spec.Multiplicity with { Precision = null },
                }
            ).ToJson();
        return Fixed(before) != Fixed(after) ? "only events, precision and maxEvents can change when a run is extended."
            : after.Events < before.Events || after.MaxEvents < before.MaxEvents || after.Precision > before.Precision
                ? "an extension cannot ask for less than the run has."
            : null;
    }
}
