namespace JetRecoil.Runs;

/// <summary>Numbers given as a mapping of <c>min</c>, <c>max</c>, <c>count</c> and <c>scale</c>.</summary>
internal static class SpecRanges
{
    public static readonly string[] Fields = ["min", "max", "count", "scale"];

    private enum Scale
    {
        Linear,
        Log,
    }

    /// <summary>One value, a list, or a range of <c>count</c> values that includes both ends.</summary>
    public static double[]? Values(this SpecSection section, string field, int most, Allowed allowed)
    {
        if (section.Peek(field) is not MapNode)
        {
            return section.Reals(field, most, allowed);
        }

        if (Read(section, field, 2, most, _ => allowed) is not var (from, to, count, scale))
        {
            return null;
        }

        // λ is negative, and "from −0.1 to −0.5" is as natural as the other way round.
        double[] values =
            scale == Scale.Linear
                ? Binning.Linear(from, to, count - 1)
                : [.. Binning.Logarithmic(Math.Abs(from), Math.Abs(to), count - 1).Select(x => Math.CopySign(x, from))];
        if (values.Distinct().Count() < count)
        {
            section.Report(field, Invariant($"has no {count} different values from {from} to {to}."));
            return null;
        }

        return values;
    }

    /// <summary>A list of edges, or a range of <c>count</c> bins.</summary>
    public static double[]? Edges(this SpecSection section, string field, double largest)
    {
        var edge = Allowed.Between(-largest, largest);
        Allowed EndOf(Scale scale) => scale == Scale.Log ? Allowed.Positive(largest) : edge;
        return section.Peek(field) is not MapNode ? section.Reals(field, Bounds.BinsPerHistogram + 1, edge)
            : Read(section, field, 1, Bounds.BinsPerHistogram, EndOf) is not var (low, high, count, scale) ? null
            : scale == Scale.Log ? Binning.Logarithmic(low, high, count)
            : Binning.Linear(low, high, count);
    }

    private static (double Min, double Max, int Count, Scale Scale)? Read(
        SpecSection section,
        string field,
        int fewest,
        int most,
        Func<Scale, Allowed> ends
    )
    {
        SpecNode node = section.Node(field)!;
        SpecSection range = section.Section(field, node, Fields);
        range.Require(node, "min", "max", "count");
        Scale scale = range.Choice<Scale>("scale") ?? Scale.Linear;
        return
            (range.Real("min", ends(scale)), range.Real("max", ends(scale)), range.Whole("count", fewest, most))
                is
                (double min, double max, long count)
            ? (min, max, (int)count, scale)
            : null;
    }
}
