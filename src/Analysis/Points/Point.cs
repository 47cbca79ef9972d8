namespace JetRecoil.Analysis;

/// <summary>The events from <paramref name="First"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct EventRange(long First, long End)
{
    public long Count() => End - First;
}

/// <summary>Computes chunks of one point. It holds a shower's buffers, so it belongs to one thread.</summary>
internal delegate PointResult ChunkComputer(EventRange events, CancellationToken cancellation);

/// <summary>One independent stream of events in a run.</summary>
/// <param name="key">Names the point in stored state and in errors, and keys its random numbers.</param>
/// <param name="expectedWork">Per event, in the units of <see cref="WorkOf"/>.</param>
internal abstract class Point(string key, double expectedWork)
{
    /// <summary>About how long a unit of work takes. Only first estimates of time use it.</summary>
    public const double SecondsPerWork = 4.5e-9;

    /// <summary>Under a second.</summary>
    private const double WorkPerChunk = 1.5e8;

    public string Key { get; } = key;

    public double ExpectedWork { get; } = expectedWork;

    /// <summary>Chunks end at multiples of this. Sums are rounded within a chunk, so it depends on the spec alone.</summary>
    public long ChunkEvents => Math.Max(1, (long)(WorkPerChunk / ExpectedWork));

    /// <summary>How many times the spec's events this point gets.</summary>
    public virtual int EventFactor => 1;

    /// <summary>What is measured on its events, where a spec can add to that without changing the key.</summary>
    public virtual string[] Observables => [];

    /// <summary>Is told the number of each event as it begins, and null when none is under way.</summary>
    public Action<long?>? OnEvent { get; set; }

    /// <summary>The cost of an event with this many partons: the shower is about linear, the jets are quadratic.</summary>
    public static double WorkOf(double partons) => 50 + partons * (96 + partons);

    public static EventRange ChunkFrom(long first, long limit, long chunkEvents) =>
        new(first, Math.Min(limit, (first / chunkEvents + 1) * chunkEvents));

    /// <summary>The chunks that make up a range.</summary>
    public static IEnumerable<EventRange> Chunks(EventRange events, long chunkEvents)
    {
        for (long first = events.First; first < events.End; first = ChunkFrom(first, events.End, chunkEvents).End)
        {
            yield return ChunkFrom(first, events.End, chunkEvents);
        }
    }

    public abstract ChunkComputer CreateComputer();

    /// <summary>What no events give: the layouts alone, or the whole of a test that draws no random numbers.</summary>
    public virtual PointResult Blank() => CreateComputer()(default, CancellationToken.None);
}
