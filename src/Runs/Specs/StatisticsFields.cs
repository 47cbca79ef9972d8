namespace JetRecoil.Runs;

/// <summary>The fields that say how much to compute.</summary>
internal static class StatisticsFields
{
    public static readonly string[] Names = ["events", "precision", "maxEvents"];

    private const long DefaultEvents = 1_000_000,
        DefaultMaxEvents = 10_000_000_000;

    /// <summary>For a kind that has no δ(0), and so no precision.</summary>
    public static RunSpec BindEvents(SpecSection root, RunSpec spec) =>
        spec with
        {
            Events = root.Whole("events", 1, Bounds.Events) ?? DefaultEvents,
        };

    /// <summary>With a <paramref name="defaultPrecision"/>, that applies unless events are given.</summary>
    public static RunSpec Bind(SpecSection root, RunSpec spec, double? defaultPrecision = null)
    {
        long? events = root.Whole("events", 1, Bounds.Events);
        double? precision = root.Real("precision", Bounds.Precision) ?? (root.Has("events") ? null : defaultPrecision);
        long? cap = root.Whole("maxEvents", 1, Bounds.Events);
        if (root.Has("events") && root.Has("precision"))
        {
            root.Report("precision", "give events or precision, not both. To cap a precision run, use maxEvents.");
        }
        else if (root.Has("maxEvents") && !root.Has("precision") && precision is null)
        {
            root.Report("maxEvents", "caps a run with precision, and needs that field.");
        }

        return precision is null
            ? spec with
            {
                Events = events ?? DefaultEvents,
            }
            : spec with
            {
                Precision = precision,
                MaxEvents = cap ?? DefaultMaxEvents,
            };
    }
}
