namespace JetRecoil.Analysis;

/// <summary>What a histogram's axis holds. The numbers are stored, so they never change.</summary>
internal enum AxisKind
{
    /// <summary>The observable's value.</summary>
    Value = 0,

    /// <summary>The natural logarithm of the value. A value of 0 goes to the underflow bin.</summary>
    LnValue = 1,
}

/// <summary>Says what a histogram holds, and where its bins are.</summary>
/// <param name="Shower">The recoil scheme.</param>
/// <param name="Observable">The observable.</param>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="Axis">What the edges measure.</param>
/// <param name="Edges">Rising. A bin holds its lower edge; a flow bin lies beyond each end.</param>
internal sealed record HistogramLayout(string Shower, string Observable, double AlphaS, AxisKind Axis, double[] Edges)
{
    /// <summary>In place of a shower's name, so that no result file takes an auxiliary histogram for a distribution.</summary>
    private const string NoShower = "";

    /// <summary>The logarithm of the factor that all weights have in common.</summary>
    public double LnScale { get; init; }

    /// <summary>Weighted generation leaves out most events over this edge, so bins there are no probabilities.</summary>
    public double ProbabilityUpTo { get; init; } = double.PositiveInfinity;

    /// <summary>For one strip of a two-dimensional density, its range of η.</summary>
    public (double Low, double High)? EtaStrip { get; init; }

    /// <summary>Set in a run that can have several.</summary>
    public double? Lambda { get; init; }

    public int BinCount => Edges.Length + 1;

    public bool IsAuxiliary => this is { Shower: NoShower, Axis: AxisKind.Value };

    /// <summary>For further sums over the same events, which only an estimate reads.</summary>
    public HistogramLayout Auxiliary(double[] edges) => new(NoShower, Observable, AlphaS, AxisKind.Value, edges);

    public double Low(int bin) => bin == 0 ? double.NegativeInfinity : Edges[bin - 1];

    public double High(int bin) => bin == Edges.Length ? double.PositiveInfinity : Edges[bin];

    public bool Matches(HistogramLayout other) =>
        this with { Edges = other.Edges } == other && Edges.AsSpan().SequenceEqual(other.Edges);

    public static HistogramLayout Read(BinaryReader reader, int formatVersion)
    {
        var layout = new HistogramLayout(
            reader.ReadString(),
            reader.ReadString(),
            reader.ReadFinite(),
            (AxisKind)reader.ReadByte(),
            reader.ReadItems(reader.ReadInt32(), sizeof(double), reader.ReadFinite)
        )
        {
            LnScale = reader.ReadFinite(),
            ProbabilityUpTo = reader.ReadDouble(),
            EtaStrip = reader.ReadBoolean() ? (reader.ReadDouble(), reader.ReadDouble()) : null,
            Lambda = formatVersion >= 2 && reader.ReadBoolean() ? reader.ReadFinite() : null,
        };
        CheckedReading.Require(layout.Edges.Length > 0 && Enum.IsDefined(layout.Axis), "a histogram has no axis");
        return layout;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Shower);
        writer.Write(Observable);
        writer.Write(AlphaS);
        writer.Write((byte)Axis);
        writer.Write(Edges.Length);
        Array.ForEach(Edges, writer.Write);
        writer.Write(LnScale);
        writer.Write(ProbabilityUpTo);
        writer.Write(EtaStrip.HasValue);
        if (EtaStrip is var (low, high))
        {
            writer.Write(low);
            writer.Write(high);
        }

        writer.Write(Lambda.HasValue);
        if (Lambda is { } lambda)
        {
            writer.Write(lambda);
        }
    }
}
