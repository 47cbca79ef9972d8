using Microsoft.Extensions.Hosting;

namespace JetRecoil.Grains;

/// <summary>Starts this silo's worker grains and their desk, and stops them while their chunks can still be handed back.</summary>
internal sealed class WorkerHost(IGrainFactory grains, WorkDesk desk, int count) : BackgroundService
{
    private IEnumerable<IWorkerGrain> Workers =>
        Enumerable.Range(0, count).Select(core => grains.GetGrain<IWorkerGrain>(core));

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await Task.WhenAll(Workers.Select(worker => worker.Start()));
        await base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        if (ExecuteTask is not null)
        {
            await Task.WhenAll(Workers.Select(worker => worker.Stop()))
                .SettlesWithin(Timeout.InfiniteTimeSpan, cancellationToken);
        }

        await base.StopAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        count == 0 ? Task.CompletedTask : desk.RunAsync(stoppingToken);
}
