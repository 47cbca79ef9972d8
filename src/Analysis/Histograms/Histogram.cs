namespace JetRecoil.Analysis;

/// <summary>A value with its statistical error.</summary>
internal readonly record struct Estimate(double Value, double Error)
{
    /// <summary>From the sums over a sample. One event shows no spread, and has the error 0.</summary>
    public static Estimate OfMean(double sum, double sumOfSquares, long events)
    {
        double mean = sum / events,
            variance = Math.Max(sumOfSquares / events - mean * mean, 0);
        return new Estimate(mean, events > 1 ? Math.Sqrt(variance / (events - 1)) : 0);
    }
}

/// <summary>An immutable histogram that merges exactly.</summary>
/// <param name="Layout">What it holds.</param>
/// <param name="Events">The events generated, including those that made no entry.</param>
/// <param name="Bins">Underflow first, overflow last.</param>
internal sealed record Histogram(HistogramLayout Layout, long Events, Bin[] Bins)
{
    /// <summary>The bins again for each <see cref="ScaleVariation"/>, or for none.</summary>
    public Bin[][] Varied { get; init; } = [];

    /// <summary>Each of <see cref="Varied"/> as a histogram of its own.</summary>
    public IEnumerable<(string Name, Histogram Histogram)> Variations =>
        ScaleVariation.All.Zip(Varied, (variation, bins) => (variation.Name, new Histogram(Layout, Events, bins)));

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
        Bin[] ReadBins() => reader.ReadItems(layout.BinCount, 1, () => Bin.Read(reader));
        var histogram = new Histogram(layout, reader.ReadInt64(), ReadBins());
        int variations = formatVersion >= 3 ? reader.ReadByte() : 0;
        CheckedReading.Require(variations == 0 || variations == ScaleVariation.All.Count, "it has unknown variations");
        return histogram with { Varied = reader.ReadItems(variations, layout.BinCount, ReadBins) };
    }

    public void Write(BinaryWriter writer)
    {
        void WriteBins(Bin[] bins) => Array.ForEach(bins, bin => bin.Write(writer));
        Layout.Write(writer);
        writer.Write(Events);
        WriteBins(Bins);
        writer.Write((byte)Varied.Length);
        Array.ForEach(Varied, WriteBins);
    }

    public Histogram Merge(Histogram other)
    {
        if (!Layout.Matches(other.Layout) || Varied.Length != other.Varied.Length)
        {
            throw new InvalidOperationException(
                $"Two histograms of {Layout.Observable} differ in their bins or scale, and cannot be merged."
            );
        }

        return PlusBinsOf(other) with { Events = Events + other.Events };
    }

    /// <summary>With the entries of another histogram of the same events.</summary>
    public Histogram PlusBinsOf(Histogram other)
    {
        static Bin[] Sum(Bin[] own, Bin[] others) => [.. own.Zip(others, (a, b) => a + b)];
        return this with { Bins = Sum(Bins, other.Bins), Varied = [.. Varied.Zip(other.Varied, Sum)] };
    }

    /// <summary>
    /// The same histogram as another physics version lays it out: a factor moves between the weights and their common
    /// scale, which rounds, and edges that differ by rounding alone are replaced.
    /// </summary>
    public Histogram InLayout(HistogramLayout other)
    {
        double factor = Elementary.Exp(Layout.LnScale - other.LnScale);
        Bin[] Scaled(Bin[] bins) => factor == 1 ? bins : [.. bins.Select(bin => bin.Times(factor))];
        return new(
            Layout with
            {
                LnScale = other.LnScale,
                Edges = Binning.DifferByRounding(Layout.Edges, other.Edges) ? other.Edges : Layout.Edges,
            },
            Events,
            Scaled(Bins)
        )
        {
            Varied = Array.ConvertAll(Varied, Scaled),
        };
    }

    /// <summary>All bins under an edge, as one.</summary>
    public Bin Under(double edge) => BinsUnder(edge).Aggregate(default(Bin), (sum, bin) => sum + bin);

    public long EntriesUnder(double edge) => BinsUnder(edge).Sum(bin => bin.Entries);

    /// <summary>A bin's weight per event, without the common scale.</summary>
    public Estimate Fraction(Bin bin) => PerEvent(bin.SumW.Value, bin.SumW2.Value);

    public Estimate PerEvent(double sum, double sumOfSquares) => Estimate.OfMean(sum, sumOfSquares, Events);

    private IEnumerable<Bin> BinsUnder(double edge) => Bins.Where((_, bin) => Layout.High(bin) <= edge);
}
