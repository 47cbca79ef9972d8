namespace JetRecoil.Analysis;

/// <summary>The moments of the entries in one bin, where w is an entry's weight and x its place on the axis.</summary>
internal readonly record struct Bin(
    long Entries,
    ExactSum SumW,
    ExactSum SumW2,
    ExactSum SumWX,
    ExactSum SumWX2,
    double LargestWeight
)
{
    /// <summary>(Σw)²/Σw²: as many entries of weight 1 would be as precise.</summary>
    public double EffectiveEntries => Entries == 0 ? 0 : SumW.Value / SumW2.Value * SumW.Value;

    /// <summary>The share of Σw² that the heaviest entry has.</summary>
    public double HeaviestShare => Entries == 0 ? 0 : LargestWeight * LargestWeight / SumW2.Value;

    public static Bin operator +(Bin a, Bin b) =>
        new(
            a.Entries + b.Entries,
            a.SumW + b.SumW,
            a.SumW2 + b.SumW2,
            a.SumWX + b.SumWX,
            a.SumWX2 + b.SumWX2,
            Math.Max(a.LargestWeight, b.LargestWeight)
        );

    public static Bin Read(BinaryReader reader)
    {
        long entries = reader.Read7BitEncodedInt64();
        if (entries == 0)
        {
            return default;
        }

        var bin = new Bin(
            entries,
            ExactSum.Read(reader),
            ExactSum.Read(reader),
            ExactSum.Read(reader),
            ExactSum.Read(reader),
            reader.ReadFinite()
        );
        CheckedReading.Require(entries > 0 && bin.SumW2.Value >= 0, "a bin has a negative count or square");
        return bin;
    }

    /// <summary>With every weight multiplied.</summary>
    public Bin Times(double factor) =>
        new(
            Entries,
            ExactSum.Of(factor * SumW.Value),
            ExactSum.Of(factor * factor * SumW2.Value),
            ExactSum.Of(factor * SumWX.Value),
            ExactSum.Of(factor * SumWX2.Value),
            factor * LargestWeight
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(Entries);
        if (Entries > 0)
        {
            SumW.Write(writer);
            SumW2.Write(writer);
            SumWX.Write(writer);
            SumWX2.Write(writer);
            writer.Write(LargestWeight);
        }
    }
}
