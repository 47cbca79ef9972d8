namespace JetRecoil.Grains;

/// <summary>
/// Orleans aborts the process when its silo has been declared dead, as happens after a suspension. This only takes note,
/// so that the process can join again as a new silo and a batch job keeps its slot.
/// </summary>
internal sealed class Eviction : IFatalErrorHandler
{
    public TaskCompletionSource<string> Cause { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        Cause.TrySetResult(exception?.Message ?? "the others have declared it dead");
}
