using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>
/// A grain's immutable state. Readers see only what is stored. Changes that arrive during a write go together into the
/// next one, so throughput is not bound by the store's latency. It relies on the grain's single-threaded turns.
/// </summary>
/// <typeparam name="T">The value in memory; null when there is none.</typeparam>
/// <typeparam name="TStored">Its stored form.</typeparam>
internal sealed class DurableValue<T, TStored>(
    IGrainStorage storage,
    IStore store,
    TimeProvider clock,
    string stateName,
    IGrainBase owner,
    Func<TStored, T> fromStored,
    Func<T, TStored> toStored
)
    where T : class
{
    /// <summary>A write holds the whole state, so under load the writer rests this many times as long as it wrote.</summary>
    private const int RestPerWrite = 4;

    /// <summary>A store can come back from a backup, so the value in memory is checked against it this often.</summary>
    private static readonly TimeSpan Trust = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(500);

    private readonly GrainId grain = owner.GrainContext.GrainId;
    private readonly GrainState<TStored> slot = new();
    private List<(Func<T?, T?> Change, TaskCompletionSource<T?> Done)> waiting = [];
    private Task<T?>? current;
    private IGrainTimer? retries;
    private string? soundETag;
    private long confirmedAt;
    private bool batching,
        writing;

    /// <summary>What was last read or written.</summary>
    public T? Latest { get; private set; }

    /// <summary>Why the last write failed, until one succeeds.</summary>
    public string? WriteFailure { get; private set; }

    /// <summary>What was last read is that of the failed write, as when a file was renamed but its folder not flushed.</summary>
    public bool MayBeLost => WriteFailure is not null && slot.ETag != soundETag;

    /// <param name="confirmed">Ask the store whether the value still holds, however lately it has said so.</param>
    public Task<T?> ReadAsync(bool confirmed = false)
    {
        if (current is null or { IsFaulted: true })
        {
            current = LoadAsync();
        }
        else if (current.IsCompleted && !writing && (confirmed || clock.GetElapsedTime(confirmedAt) > Trust))
        {
            current = ConfirmAsync(current);
        }

        return current;
    }

    /// <summary>Completes once the change is stored. A change that throws fails alone; one that returns null deletes.</summary>
    public Task<T?> ChangeAsync(Func<T?, T?> change)
    {
        var done = new TaskCompletionSource<T?>(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add((change, done));
        if (!batching)
        {
            batching = true;
            _ = WriteBatchesAsync();
        }

        return done.Task;
    }

    /// <summary>Deletes state that could not be read.</summary>
    public Task DiscardAsync() => Guarded("deleted", () => storage.ClearStateAsync(stateName, grain, slot));

    private async Task WriteBatchesAsync()
    {
        while (waiting.Count > 0)
        {
            var batch = waiting;
            waiting = [];
            long start = clock.GetTimestamp();
            try
            {
                T? before = await ReadAsync();
                T? after = before;
                batch.ForEach(item => after = Apply(item.Change, after, item.Done));

                // What a failed write left may be readable, and yet not survive a crash.
                if (!ReferenceEquals(before, after) || WriteFailure is not null)
                {
                    await WriteAsync(after);
                }

                batch.ForEach(item => item.Done.TrySetResult(after));
            }
            catch (Exception error)
            {
                batch.ForEach(item => item.Done.TrySetException(error));
            }

            if (waiting.Count > 1)
            {
                TimeSpan rest = RestPerWrite * clock.GetElapsedTime(start);
                await Task.Delay(rest < LongestWait ? rest : LongestWait, clock);
            }
        }

        batching = false;
    }

    private static T? Apply(Func<T?, T?> change, T? value, TaskCompletionSource<T?> done)
    {
        try
        {
            return change(value);
        }
        catch (Exception error)
        {
            done.SetException(error);
            return value;
        }
    }

    /// <summary>A store that does not answer is taken to hold the value, so that a status can still be given.</summary>
    private async Task<T?> ConfirmAsync(Task<T?> known)
    {
        Task<bool> changed = store.HasChangedAsync(stateName, grain, slot.ETag);
        await changed.SettlesWithin(LongestWait);
        confirmedAt = clock.GetTimestamp();
        return await (changed is { IsCompletedSuccessfully: true, Result: true } ? LoadAsync() : known);
    }

    private async Task<T?> LoadAsync()
    {
        T? value = null;
        await Guarded("read", async () =>
        {
            await storage.ReadStateAsync(stateName, grain, slot);
            value = slot.RecordExists ? StateSerializer.Understood(() => fromStored(slot.State!)) : null;
        });
        confirmedAt = clock.GetTimestamp();
        return Latest = value;
    }

    private async Task WriteAsync(T? value)
    {
        writing = true;
        soundETag = WriteFailure is null ? slot.ETag : soundETag;
        try
        {
            await Guarded("written", () =>
            {
                slot.State = value is null ? default! : toStored(value);
                return value is null
                    ? storage.ClearStateAsync(stateName, grain, slot)
                    : storage.WriteStateAsync(stateName, grain, slot);
            });
            current = Task.FromResult(Latest = value);
            confirmedAt = clock.GetTimestamp();
            WriteFailure = null;
            retries?.Dispose();
            retries = null;
        }
        catch (ServiceException error)
        {
            // It may have happened all the same, or another activation may have written: read again.
            current = null;
            WriteFailure = error.Message;
            retries ??= owner.RegisterGrainTimer(RetryAsync, RetryPause, RetryPause);
            throw;
        }
        finally
        {
            writing = false;
        }
    }

    /// <summary>No other change may come to make the value safe, and to show that the store is well again.</summary>
    private Task RetryAsync() => ChangeAsync(same => same).SettlesWithin(Timeout.InfiniteTimeSpan);

    private async Task Guarded(string verb, Func<Task> access)
    {
        try
        {
            await access();
        }
        catch (Exception error)
        {
            int complaint = error.Message.IndexOf(StateSerializer.Unreadable, StringComparison.Ordinal);
            throw complaint >= 0
                ? new ServiceException(
                    Fault.Damaged,
                    $"The state of {stateName} {grain.Key} {error.Message[complaint..]}"
                )
                : new ServiceException(
                    Fault.Unavailable,
                    $"The state of {stateName} {grain.Key} could not be {verb}: {error.Message}"
                );
        }
    }
}
