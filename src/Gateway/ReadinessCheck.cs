using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Calls the scheduler at start-up, so that a damaged list of runs is reported at once.</summary>
internal sealed partial class ReadinessCheck(ISiloAccess silo, ILogger<ReadinessCheck> log) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await silo.Runs.CheckReadyAsync().WaitAsync(TimeSpan.FromSeconds(1), cancellationToken);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // Any other trouble passes, or is reported by whoever has it.
            if (error is ServiceException { Fault: Fault.Damaged })
            {
                LogNotReady(error.Message);
            }
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(LogLevel.Warning, "The scheduler is not ready: {Cause}")]
    private partial void LogNotReady(string cause);
}
