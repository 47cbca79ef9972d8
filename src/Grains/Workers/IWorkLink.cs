namespace JetRecoil.Grains;

/// <summary>A worker's way to the service. A call that fails with <see cref="Fault.Invalid"/> would fail again; any other may be repeated.</summary>
internal interface IWorkLink
{
    Task<Orders> AttendAsync(Attendance attendance);

    /// <summary>Returns only when the result is stored, or is not needed.</summary>
    Task HandInAsync(ChunkResult result);
}

/// <summary>The way of a silo in the cluster: straight to the grains.</summary>
internal sealed class GrainWorkLink(IGrainFactory grains) : IWorkLink
{
    public Task<Orders> AttendAsync(Attendance attendance) =>
        grains.GetGrain<ISchedulerGrain>(SchedulerGrain.Key).Attend(attendance);

    public Task HandInAsync(ChunkResult result) => grains.GetGrain<IAggregatorGrain>(result.Lease.RunId).HandIn(result);
}
