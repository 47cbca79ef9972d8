using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>
/// Calls the scheduler at start-up. In a new cluster that places it, and with it the aggregators, on the gateway rather
/// than on a worker that may be pre-empted. It also reports a damaged list of runs at once.
/// </summary>
internal sealed partial class SchedulerClaim(RunService service, ILogger<SchedulerClaim> log) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await service.ClusterAsync().WaitAsync(TimeSpan.FromSeconds(2), cancellationToken);
        }
        catch (Exception error) when (error is ServiceException or TimeoutException or OrleansException)
        {
            LogNotReady(error.Message);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(LogLevel.Warning, "The scheduler is not ready: {Cause}")]
    private partial void LogNotReady(string cause);
}
