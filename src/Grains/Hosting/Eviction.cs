using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Grains;

/// <summary>
/// Orleans aborts the process when its silo has been declared dead, as happens after a suspension. This stops only the
/// host, so that the process can join again as a new silo and a batch job keeps its slot.
/// </summary>
internal sealed partial class Eviction(IHostApplicationLifetime lifetime, ILogger<Eviction> log) : IFatalErrorHandler
{
    public bool HasHappened { get; private set; }

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        if (!lifetime.ApplicationStopping.IsCancellationRequested)
        {
            HasHappened = true;
            LogEvicted(exception, context);
            lifetime.StopApplication();
        }
    }

    [LoggerMessage(LogLevel.Warning, "This silo is out of the cluster, and will join again: {Cause}")]
    private partial void LogEvicted(Exception? exception, string? cause);
}
