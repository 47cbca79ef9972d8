using System.Diagnostics.Metrics;

namespace JetRecoil.Gateway;

/// <summary>The whole cluster's figures, read from the scheduler at each scrape. Workers need no port of their own.</summary>
internal sealed class ClusterMetrics
{
    public const string MeterName = "JetRecoil";

    private static readonly TimeSpan StorePatience = TimeSpan.FromSeconds(3);

    private ClusterView view = new([], 0, 0, 0, 0, 0, 0, 0);
    private int storedRuns;

    /// <summary>Empty while the store does not answer. The other figures are needed most just then.</summary>
    private Measurement<long>[] storedBytes = [];

    public ClusterMetrics(IMeterFactory meters)
    {
        Meter meter = meters.Create(MeterName);
        meter.CreateObservableGauge(
            "jetrecoil.events_per_second",
            () => view.EventsPerSecond,
            description: "Events computed per second, over the last ten."
        );
        meter.CreateObservableGauge(
            "jetrecoil.workers",
            () => view.WorkerCount,
            description: "Workers heard from within one lease time."
        );
        meter.CreateObservableGauge("jetrecoil.leases", () => view.BusyCount, description: "Leases being computed.");
        meter.CreateObservableGauge(
            "jetrecoil.active_runs",
            () => view.ActiveRuns,
            description: "Runs that are queued or running."
        );
        meter.CreateObservableGauge("jetrecoil.stored_runs", () => storedRuns, description: "Runs in any state.");
        meter.CreateObservableGauge<long>(
            "jetrecoil.stored_bytes",
            () => storedBytes,
            description: "The size of their specs and results in the store."
        );
        meter.CreateObservableCounter("jetrecoil.events", () => view.Events, description: "Events computed.");
        meter.CreateObservableCounter(
            "jetrecoil.leases_granted",
            () => view.LeasesGranted,
            description: "Leases given."
        );
        meter.CreateObservableCounter(
            "jetrecoil.retries",
            () => view.Retries,
            description: "Chunks lent again after a failure or an expired lease."
        );
    }

    public async Task RefreshAsync(ISiloAccess silo)
    {
        RunService service = silo.Runs;
        view = await service.ClusterAsync(limit: 0);
        string[] ids = await service.IdsAsync();
        Task<long> bytes = service.BytesAsync(ids, silo.Store);
        await bytes.SettlesWithin(StorePatience);
        (storedRuns, storedBytes) = (ids.Length, bytes.IsCompletedSuccessfully ? [new(await bytes)] : []);
    }
}
