namespace JetRecoil.Runs;

/// <summary>What a run at a collider adds to its summary.</summary>
internal static class ColliderSummary
{
    public const string IsToy =
        "pdf: toy is a toy, and describes no real proton. To compare with data, give pdf an LHAPDF set.";

    /// <summary>A smaller share of events is far under the statistical error of any run.</summary>
    private const double NotableShare = 1e-4;

    public static string[] Cautions(RunSpec spec) => spec is { SqrtS: not null, PdfSha256: null } ? [IsToy] : [];

    /// <returns>Null if there are too few such events to matter.</returns>
    public static string? OverBound(long found, long events) =>
        found > 1 && found > NotableShare * events
            ? Invariant($"In {found} of {events} events a rate was over its bound, so they may lack a branching. ")
                + "The densities are too uneven there, as most sets are near x = 1."
            : null;

    public static RunSummary AddTo(RunSummary summary, RunResults results)
    {
        Histogram[] Tallies(string name) =>
            [.. results.Points.Select(point => point.AuxiliaryOf(name)).OfType<Histogram>()];

        // Every event gives the same number, and only rounding tells their mean from it.
        double? Constant(string name, string format) =>
            Tallies(name).FirstOrDefault(tally => tally.Events > 0) is { } tally
                ? double.Parse(tally.Mean.Value.ToString(format, Plain), Plain)
                : null;
        Histogram[] overBound = Tallies(ColliderClass.OverBound);
        long found = (long)overBound.Sum(tally => tally.Total.SumWX.Value);
        string?[] warnings = [.. Cautions(results.Spec), OverBound(found, overBound.Sum(tally => tally.Events))];
        return summary with
        {
            CrossSection = Constant(ColliderClass.CrossSection, "G9"),
            CrossSectionError = Constant(ColliderClass.CrossSectionError, "G2"),
            EventsOverBound = found,
            Warnings = [.. warnings.OfType<string>(), .. summary.Warnings],
        };
    }

    private static IFormatProvider Plain => System.Globalization.CultureInfo.InvariantCulture;
}
