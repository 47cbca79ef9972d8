namespace JetRecoil.Analysis;

/// <summary>A value with its statistical error.</summary>
internal readonly record struct Estimate(double Value, double Error);

/// <summary>An immutable histogram that merges exactly.</summary>
/// <param name="Layout">What it holds.</param>
/// <param name="Events">The events generated, including those that made no entry.</param>
/// <param name="Bins">Underflow first, overflow last.</param>
internal sealed record Histogram(HistogramLayout Layout, long Events, Bin[] Bins)
{
    public Bin Total => Under(double.PositiveInfinity);

    /// <summary>The mean of the axis value over unweighted events.</summary>
    public Estimate Mean
    {
        get
        {
            Bin total = Total;
            return PerEvent(total.SumWX.Value, total.SumWX2.Value);
        }
    }

    public static Histogram Read(BinaryReader reader, int formatVersion)
    {
        var layout = HistogramLayout.Read(reader, formatVersion);
        return new Histogram(layout, reader.ReadInt64(), reader.ReadItems(layout.BinCount, 1, () => Bin.Read(reader)));
    }

    public void Write(BinaryWriter writer)
    {
        Layout.Write(writer);
        writer.Write(Events);
        foreach (Bin bin in Bins)
        {
            bin.Write(writer);
        }
    }

    public Histogram Merge(Histogram other)
    {
        if (!Layout.Matches(other.Layout))
        {
            throw new InvalidOperationException(
                $"Two histograms of {Layout.Observable} differ in their bins or scale, and cannot be merged."
            );
        }

        return new Histogram(Layout, Events + other.Events, [.. Bins.Zip(other.Bins, (a, b) => a + b)]);
    }

    /// <summary>
    /// The same histogram as another physics version lays it out: a factor moves between the weights and their common
    /// scale, which rounds, and edges that differ by rounding alone are replaced.
    /// </summary>
    public Histogram InLayout(HistogramLayout other)
    {
        double factor = Elementary.Exp(Layout.LnScale - other.LnScale);
        return new(
            Layout with
            {
                LnScale = other.LnScale,
                Edges = Binning.DifferByRounding(Layout.Edges, other.Edges) ? other.Edges : Layout.Edges,
            },
            Events,
            factor == 1 ? Bins : [.. Bins.Select(bin => bin.Times(factor))]
        );
    }

    /// <summary>All bins under an edge, as one.</summary>
    public Bin Under(double edge) => BinsUnder(edge).Aggregate(default(Bin), (sum, bin) => sum + bin);

    public long EntriesUnder(double edge) => BinsUnder(edge).Sum(bin => bin.Entries);

    /// <summary>A bin's weight per event, without the common scale.</summary>
    public Estimate Fraction(Bin bin) => PerEvent(bin.SumW.Value, bin.SumW2.Value);

    public Estimate PerEvent(double sum, double sumOfSquares)
    {
        double mean = sum / Events,
            variance = Math.Max(sumOfSquares / Events - mean * mean, 0);
        return new Estimate(mean, Events > 1 ? Math.Sqrt(variance / (Events - 1)) : 0);
    }

    private IEnumerable<Bin> BinsUnder(double edge) => Bins.Where((_, bin) => Layout.High(bin) <= edge);
}
