namespace JetRecoil.Analysis;

/// <summary>What some events of one point gave: a chunk, or any number of them merged.</summary>
/// <param name="Key">The point.</param>
/// <param name="Events">The events generated.</param>
/// <param name="Work">Their cost, counted in partons and not by the clock.</param>
/// <param name="Histograms">Each describes itself, so a stored result can be read without its plan.</param>
internal sealed record PointResult(string Key, long Events, ExactSum Work, Histogram[] Histograms)
{
    /// <summary>In the key of each point to all orders, before its α_s.</summary>
    public const string AtCoupling = "/alphaS=";

    /// <summary>Version 1 has no <see cref="HistogramLayout.Lambda"/>, and 2 no <see cref="Histogram.Varied"/>.</summary>
    private const byte FormatVersion = 3;

    /// <summary>
    /// The JSON result of a fixed-order test, or the cause of a refusal. Of two, a merge keeps the one that sorts first, so their
    /// order plays no part.
    /// </summary>
    public string? Document { get; init; }

    /// <summary>Whether a point at some α_s has refused its shower in any chunk. It then has no histograms.</summary>
    public bool IsRefusal => Document is not null && Key.Contains(AtCoupling, StringComparison.Ordinal);

    public static PointResult Empty(string key) => new(key, 0, default, []);

    /// <exception cref="InvalidDataException">The bytes are not a result.</exception>
    public static PointResult Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            PointResult result = Read(reader);
            CheckedReading.Require(reader.BaseStream.Position == bytes.Length, "more follows its end");
            return result;
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            throw CheckedReading.Malformed("it is cut short, or a length in it is wrong");
        }
    }

    public Histogram? AuxiliaryOf(string observable) =>
        Histograms.FirstOrDefault(histogram =>
            histogram.Layout.IsAuxiliary && histogram.Layout.Observable == observable
        );

    public byte[] Encode()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FormatVersion);
        writer.Write(Key);
        writer.Write(Events);
        Work.Write(writer);
        writer.Write(Histograms.Length);
        Array.ForEach(Histograms, histogram => histogram.Write(writer));
        writer.Write(Document is not null);
        if (Document is not null)
        {
            writer.Write(Document);
        }

        return bytes.ToArray();
    }

    /// <summary>The same result in the layout of another physics version's, so that the two can be merged.</summary>
    public PointResult InLayoutOf(PointResult other) =>
        this with
        {
            Histograms =
            [
                .. Histograms.Select(
                    (own, i) => i < other.Histograms.Length ? own.InLayout(other.Histograms[i].Layout) : own
                ),
            ],
        };

    /// <returns>The result with its histograms in the order of these observables, or null if its events lack one.</returns>
    public PointResult? InOrderOf(string[] observables) =>
        Events > 0
        && !IsRefusal
        && observables.Except(Histograms.Select(histogram => histogram.Layout.Observable)).Any()
            ? null
            : this with
            {
                Histograms =
                [
                    .. Histograms.OrderBy(histogram => Array.IndexOf(observables, histogram.Layout.Observable)),
                ],
            };

    public PointResult Merge(PointResult other)
    {
        bool isRefused = IsRefusal || other.IsRefusal;
        if (Key != other.Key || (Events > 0 && !isRefused && Histograms.Length != other.Histograms.Length))
        {
            throw new InvalidOperationException($"A result of {other.Key} does not fit the point {Key}.");
        }

        return Events == 0
            ? other
            : this with
            {
                Events = Events + other.Events,
                Work = Work + other.Work,
                Histograms = [.. Histograms.Zip(other.Histograms, (a, b) => a.Merge(b))],
                Document = ((string?[])[Document, other.Document]).Min(StringComparer.Ordinal),
            };
    }

    private static PointResult Read(BinaryReader reader)
    {
        byte version = reader.ReadByte();
        if (version is 0 or > FormatVersion)
        {
            throw new InvalidDataException(
                Invariant($"A result has format version {version}; this release reads up to {FormatVersion}.")
            );
        }

        var result = new PointResult(
            reader.ReadString(),
            reader.ReadInt64(),
            ExactSum.Read(reader),
            reader.ReadItems(reader.ReadInt32(), sizeof(long), () => Histogram.Read(reader, version))
        )
        {
            Document = reader.ReadBoolean() ? reader.ReadString() : null,
        };
        CheckedReading.Require(
            result.Events >= 0 && result.Histograms.All(histogram => histogram.Events == result.Events),
            "its counts of events disagree"
        );
        return result;
    }
}
