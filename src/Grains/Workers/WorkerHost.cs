using Microsoft.Extensions.Hosting;

namespace JetRecoil.Grains;

/// <summary>Starts this silo's worker grains, and stops them while the silo can still hand their chunks back.</summary>
internal sealed class WorkerHost(IGrainFactory grains, PhysicsBuild physics, int count) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        // The probe events take a moment, which must not be spent inside a grain's turn.
        _ = physics.Fingerprint;
        return Task.WhenAll(Workers().Select(worker => worker.Start()));
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        Task.WhenAll(Workers().Select(worker => worker.Stop())).WaitAsync(cancellationToken);

    private IEnumerable<IWorkerGrain> Workers() =>
        Enumerable.Range(0, count).Select(core => grains.GetGrain<IWorkerGrain>(core));
}
