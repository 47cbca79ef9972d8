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
    string stateName,
    GrainId grain,
    Func<TStored, T> load,
    Func<T, TStored> store
)
    where T : class
{
    private readonly GrainState<TStored> slot = new();
    private List<(Func<T?, T?> Change, TaskCompletionSource<T?> Done)> waiting = [];
    private Task<T?>? current;
    private bool writing;

    public Task<T?> ReadAsync() => current is null or { IsFaulted: true } ? current = LoadAsync() : current;

    /// <summary>Completes once the change is stored. A change that throws fails alone; one that returns null deletes.</summary>
    public Task<T?> ChangeAsync(Func<T?, T?> change)
    {
        var done = new TaskCompletionSource<T?>(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add((change, done));
        if (!writing)
        {
            writing = true;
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
            try
            {
                T? before = await ReadAsync(),
                    after = before;
                batch.ForEach(item => after = Apply(item.Change, after, item.Done));
                if (!ReferenceEquals(before, after))
                {
                    await WriteAsync(after);
                    current = Task.FromResult(after);
                }

                batch.ForEach(item => item.Done.TrySetResult(after));
            }
            catch (Exception error)
            {
                // A write that failed may have happened all the same, or another activation may have written: read again.
                current = null;
                batch.ForEach(item => item.Done.TrySetException(error));
            }
        }

        writing = false;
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

    private async Task<T?> LoadAsync()
    {
        T? value = null;
        await Guarded("read", async () =>
        {
            await storage.ReadStateAsync(stateName, grain, slot);
            value = slot.RecordExists ? load(slot.State!) : null;
        });
        return value;
    }

    private Task WriteAsync(T? value)
    {
        slot.State = value is null ? default! : store(value);
        return Guarded("written", () =>
            value is null
                ? storage.ClearStateAsync(stateName, grain, slot)
                : storage.WriteStateAsync(stateName, grain, slot)
        );
    }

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
