namespace JetRecoil.Grains;

/// <summary>
/// Bounds the aggregators on this silo whose runs have ended. Orleans would keep each for a quarter of an hour after its
/// last call, however many there are. One that is let go reads the store again when it is next called.
/// </summary>
internal sealed class RestingRuns
{
    /// <summary>More than the longest page of the list, which a browser asks for every few seconds.</summary>
    public const int MostRuns = 256;

    public const long MostBytes = 32 << 20;

    /// <summary>The least recently called comes first.</summary>
    private readonly OrderedDictionary<IGrainContext, long> sizes = [];
    private readonly Lock gate = new();
    private long total;

    public void Note(IGrainContext aggregator, long bytes)
    {
        List<IGrainContext> surplus = [];
        lock (gate)
        {
            Remove(aggregator);
            while (sizes.Count >= MostRuns || (sizes.Count > 0 && total + bytes > MostBytes))
            {
                surplus.Add(sizes.GetAt(0).Key);
                Remove(surplus[^1]);
            }

            sizes.Add(aggregator, bytes);
            total += bytes;
        }

        surplus.ForEach(one => one.Deactivate(new(DeactivationReasonCode.ActivationIdle, "Other runs need the room.")));
    }

    public void Remove(IGrainContext aggregator)
    {
        lock (gate)
        {
            total -= sizes.Remove(aggregator, out long bytes) ? bytes : 0;
        }
    }
}
