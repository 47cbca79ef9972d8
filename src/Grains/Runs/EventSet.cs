using System.Collections.Immutable;

namespace JetRecoil.Grains;

/// <summary>
/// An immutable set of event numbers, as rising ranges that do not touch. Finished chunks fuse, so its size follows the
/// number of leases in flight, not the number done.
/// </summary>
internal sealed class EventSet
{
    private static readonly Comparer<EventRange> ByEnd = Comparer<EventRange>.Create((a, b) => a.End.CompareTo(b.End));

    private readonly ImmutableList<EventRange> ranges;

    private EventSet(ImmutableList<EventRange> ranges, long count)
    {
        this.ranges = ranges;
        Count = count;
    }

    public static EventSet Empty { get; } = new([], 0);

    public IReadOnlyList<EventRange> Ranges => ranges;

    public long Count { get; }

    /// <summary>The lowest number that is not in the set.</summary>
    public long FirstMissing => ranges is [{ First: 0 } first, ..] ? first.End : 0;

    /// <summary>The ranges as they are stored: [first, end).</summary>
    public long[][] Pairs() => [.. ranges.Select(range => (long[])[range.First, range.End])];

    public bool Overlaps(EventRange other) => FirstOverlap(other) is not null;

    /// <summary>The lowest range of the set that shares a number with another.</summary>
    public EventRange? FirstOverlap(EventRange other) =>
        IndexOfFirstBeyond(other.First) is var i && i < ranges.Count && ranges[i].First < other.End ? ranges[i] : null;

    public EventSet With(EventRange added)
    {
        ImmutableList<EventRange> rest = ranges;
        long count = Count;
        int i = IndexOfFirstBeyond(added.First - 1);
        for (; i < rest.Count && rest[i].First <= added.End; rest = rest.RemoveAt(i))
        {
            added = new EventRange(Math.Min(added.First, rest[i].First), Math.Max(added.End, rest[i].End));
            count -= rest[i].Count();
        }

        return new EventSet(rest.Insert(i, added), count + added.Count());
    }

    public EventSet Without(EventRange removed)
    {
        // With it added, it lies within one range, of which the two ends stay.
        EventSet whole = With(removed);
        int i = whole.IndexOfFirstBeyond(removed.First);
        EventRange[] ends =
            [whole.ranges[i] with { End = removed.First }, whole.ranges[i] with { First = removed.End }];
        return new EventSet(
            whole.ranges.RemoveAt(i).InsertRange(i, ends.Where(end => end.Count() > 0)),
            whole.Count - removed.Count()
        );
    }

    /// <summary>The first range that holds this number or a higher one.</summary>
    private int IndexOfFirstBeyond(long number)
    {
        int i = ranges.BinarySearch(new EventRange(0, number + 1), ByEnd);
        return i < 0 ? ~i : i;
    }
}
