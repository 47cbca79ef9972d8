namespace JetRecoil.Grains;

/// <summary>
/// An immutable set of event numbers, as rising ranges that do not touch. Finished chunks fuse, so its size follows the
/// number of chunks in flight, not the number done.
/// </summary>
internal sealed class EventSet(IReadOnlyList<EventRange> ranges)
{
    public static EventSet Empty { get; } = new([]);

    public IReadOnlyList<EventRange> Ranges { get; } = ranges;

    public long Count { get; } = ranges.Sum(range => range.Count());

    /// <summary>The lowest number that is not in the set.</summary>
    public long FirstMissing => Ranges is [{ First: 0 } first, ..] ? first.End : 0;

    public bool Overlaps(EventRange other) => Ranges.Any(range => range.First < other.End && other.First < range.End);

    public EventSet With(EventRange added)
    {
        List<EventRange> result = new(Ranges.Count + 1);
        int i = 0;
        for (; i < Ranges.Count && Ranges[i].End < added.First; i++)
        {
            result.Add(Ranges[i]);
        }

        for (; i < Ranges.Count && Ranges[i].First <= added.End; i++)
        {
            added = new EventRange(Math.Min(added.First, Ranges[i].First), Math.Max(added.End, Ranges[i].End));
        }

        result.Add(added);
        result.AddRange(Ranges.Skip(i));
        return new EventSet(result);
    }

    public EventSet Without(EventRange removed) =>
        new([
            .. Ranges
                .SelectMany(range =>
                    (EventRange[])
                        [
                            range with
                            {
                                End = Math.Min(range.End, removed.First),
                            },
                            range with
                            {
                                First = Math.Max(range.First, removed.End),
                            },
                        ]
                )
                .Where(range => range.Count() > 0),
        ]);
}
