using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;

namespace JetRecoil.Grains;

/// <summary>One core's worth of work, keyed by the core's number on its silo.</summary>
internal interface IWorkerGrain : IGrainWithIntegerKey
{
    /// <summary>Starts the worker unless it is running. Returns at once.</summary>
    Task Start();

    /// <summary>Hands back the chunk in hand.</summary>
    Task Stop();
}

/// <summary>
/// A stateless worker is always placed on the silo that calls it, and is in no directory. So each silo gets exactly its
/// own workers, and losing another silo never moves them.
/// </summary>
[StatelessWorker(1, removeIdleWorkers: false), GrainType("worker")]
internal sealed class WorkerGrain(
    Catalogue catalogue,
    PluginSet plugins,
    PhysicsVersion physics,
    IHostApplicationLifetime host
) : Grain, IWorkerGrain, IDisposable
{
    /// <summary>It also follows the host, since a silo that was evicted may deliver no more calls.</summary>
    private readonly CancellationTokenSource stopping = CancellationTokenSource.CreateLinkedTokenSource(
        host.ApplicationStopping
    );
    private Task? running;

    public Task Start()
    {
        DelayDeactivation(TimeSpan.MaxValue);
        running ??= RunAsync((int)this.GetPrimaryKeyLong());
        return Task.CompletedTask;
    }

    public async Task Stop()
    {
        await stopping.CancelAsync();
        await (running ?? Task.CompletedTask);
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        Stop().WaitAsync(cancellationToken);

    public void Dispose() => stopping.Dispose();

    private async Task RunAsync(int core)
    {
        using var thread = new ComputeThread($"worker {core}", catalogue, plugins, physics);
        await ActivatorUtilities
            .CreateInstance<WorkerLoop>(ServiceProvider, core)
            .RunAsync(thread.ComputeAsync, stopping.Token);
    }
}
