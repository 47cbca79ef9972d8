using System.Runtime.ExceptionServices;
using System.Text;

namespace JetRecoil.Reports;

/// <summary>
/// Writes a range of events on several threads. Each makes a block and then waits for its turn, so the bytes do not depend on
/// their number. However it ends, the output holds the events under <see cref="Next"/> and no others.
/// </summary>
internal sealed class EventWriter(
    EventSample sample,
    EventFormat format,
    Compression compression,
    EventRange events,
    Stream output
)
{
    /// <summary>About 400 kB of text: enough to compress well, and little to hold for each thread.</summary>
    private const double PartonsPerBlock = 3000;

    private readonly long blockEvents = (long)
        Math.Ceiling(PartonsPerBlock / sample.Point.Class.ExpectedPartons(sample.Point.AlphaS));
    private readonly object turn = new();
    private long blocksTaken;
    private long next = events.First;
    private long overBound;
    private bool ended;
    private ExceptionDispatchInfo? fault;

    /// <summary>The first event that has not been written.</summary>
    public long Next => Volatile.Read(ref next);

    /// <summary>How many of the events had a rate over its bound.</summary>
    public long OverBound => Volatile.Read(ref overBound);

    /// <summary>Why the shower failed at <see cref="Next"/>, if it did.</summary>
    public string? Failure { get; private set; }

    /// <summary>Makes, for each thread, what is told the number of each event as it begins, and null when none is under way.</summary>
    public Func<Action<long?>>? Watch { get; init; }

    /// <summary>The file gets its footer even if it is stopped or the shower fails.</summary>
    /// <exception cref="IOException">The output has failed.</exception>
    public void Write(int threads, CancellationToken stop)
    {
        using var packer = new EventPacker(compression);
        Put(packer.Pack(new StringBuilder(format.Header)));
        long blocks = (events.Count() + blockEvents - 1) / blockEvents;
        Thread[] workers =
        [
            .. Enumerable.Range(0, (int)Math.Min(threads, blocks)).Select(_ => new Thread(() => Work(stop))),
        ];
        Array.ForEach(workers, worker => worker.Start());
        Array.ForEach(workers, worker => worker.Join());
        fault?.Throw();
        Put(packer.Pack(new StringBuilder(format.Footer)));
    }

    private void Work(CancellationToken stop)
    {
        try
        {
            using var packer = new EventPacker(compression);
            if (Start() is not { } made)
            {
                return;
            }

            var text = new StringBuilder();
            Action<long?>? watch = Watch?.Invoke();
            while (TakeBlock() is { } block)
            {
                (long end, string? failure) = Fill(text.Clear(), made, block, watch, stop);
                if (!TryWriteInTurn(block, packer.Pack(text), end, failure))
                {
                    return;
                }
            }
        }
        catch (Exception error)
        {
            lock (turn)
            {
                fault ??= ExceptionDispatchInfo.Capture(error);
                ended = true;
                Monitor.PulseAll(turn);
            }
        }
    }

    /// <summary>A shower can fail before its first event, while its rate is bounded.</summary>
    private LabEvent? Start()
    {
        try
        {
            return new(sample, format.HasMasses);
        }
        catch (InvalidOperationException error)
        {
            TryWriteInTurn(new(events.First, events.End), [], events.First, error.Message);
            return null;
        }
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        try
        {
            output.Write(bytes);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports EFBIG.
            throw new IOException("The event file is larger than its file system or a ulimit allows.", error);
        }
    }

    private EventRange? TakeBlock()
    {
        long first = events.First + blockEvents * (Interlocked.Increment(ref blocksTaken) - 1);
        return first < events.End ? new EventRange(first, Math.Min(first + blockEvents, events.End)) : null;
    }

    /// <summary>Only this is watched: writing may wait for a pipe's reader as long as that likes.</summary>
    private (long End, string? Failure) Fill(
        StringBuilder text,
        LabEvent made,
        EventRange block,
        Action<long?>? watch,
        CancellationToken stop
    )
    {
        long number = block.First;
        try
        {
            for (; number < block.End && !stop.IsCancellationRequested; number++)
            {
                watch?.Invoke(number);
                made.Generate(number);
                format.Append(text, made);
                if (made.WasOverBound)
                {
                    Interlocked.Increment(ref overBound);
                }
            }

            return (number, null);
        }
        catch (InvalidOperationException error)
        {
            return (number, error.Message);
        }
        finally
        {
            watch?.Invoke(null);
        }
    }

    /// <summary>A block that is cut short is the last.</summary>
    private bool TryWriteInTurn(EventRange block, ReadOnlySpan<byte> bytes, long end, string? failure)
    {
        lock (turn)
        {
            while (!ended && next != block.First)
            {
                Monitor.Wait(turn);
            }

            if (!ended)
            {
                Put(bytes);
                Volatile.Write(ref next, end);
                (ended, Failure) = (end < block.End, failure);
                Monitor.PulseAll(turn);
            }

            return !ended;
        }
    }
}
