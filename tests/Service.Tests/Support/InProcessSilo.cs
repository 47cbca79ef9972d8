using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace JetRecoil.Tests;

/// <summary>The embedded silo in the test's own process, where its catalogue and its physics version can be exchanged.</summary>
internal sealed class InProcessSilo(IHost host, FileGrainStorage store) : IAsyncDisposable
{
    public RunService Runs => host.Services.GetRequiredService<RunService>();

    public ISiloAccess Access => host.Services.GetRequiredService<ISiloAccess>();

    public IGrainFactory Grains => host.Services.GetRequiredService<IGrainFactory>();

    public WorkService Work => host.Services.GetRequiredService<WorkService>();

    public static async Task<InProcessSilo> StartAsync(
        string folder,
        int workers,
        Catalogue? catalogue = null,
        PhysicsVersion? physics = null,
        ClusterTiming? timing = null
    )
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        var store = new FileGrainStorage(folder);
        builder.Services.AddSingleton(catalogue ?? Catalogue.BuiltIn).AddSingleton(physics ?? PhysicsVersion.Current);
        builder.Services.AddEmbeddedSilo(store, workers, timing);
        IHost host = builder.Build();
        await host.StartAsync();
        return new InProcessSilo(host, store);
    }

    public async Task<string> SubmitAsync(string spec, string? key = null) =>
        (await Runs.SubmitAsync(SpecReader.Read(spec, Runs.Catalogue), key)).Id;

    public async Task<RunStatus> WaitAsync(string id, Func<RunStatus, bool> condition)
    {
        RunStatus? status = null;
        await Wait.UntilAsync(async () => condition(status = await Runs.StatusAsync(id)), () => $"{status}");
        return status!;
    }

    public async Task HasUndisturbedBytesAsync(string id, string spec)
    {
        await WaitAsync(id, run => run.Finished);
        Assert.Equal(
            await Undisturbed.ParquetAsync(spec),
            await Undisturbed.ParquetAsync(await Runs.StoredResultsAsync(id))
        );
    }

    public async ValueTask DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
        store.Dispose();
    }
}
