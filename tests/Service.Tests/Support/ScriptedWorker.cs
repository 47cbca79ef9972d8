namespace JetRecoil.Tests;

/// <summary>A worker of one core that makes each call only when the test says so.</summary>
internal sealed class ScriptedWorker(WorkService service, string id, string host = "node", string? physics = null)
{
    private readonly WorkerIdentity identity = new(id, host, "", physics ?? PhysicsVersion.Current.ToString());

    public static async Task<ChunkResult> ComputeAsync(Assignment assignment)
    {
        using var thread = new ComputeThread("test", Catalogue.BuiltIn, new PluginSet([]), PhysicsVersion.Current);
        return await thread.ComputeAsync(assignment, CancellationToken.None);
    }

    public Task<Orders> AskAsync(int chunks = 1, params Setback[] returned) =>
        service.AttendAsync(new Attendance(identity, [new CoreReport(0, 0, null, Wants: true)], returned, chunks));

    public Task<Orders> RenewAsync(params Lease[] leases) =>
        service.AttendAsync(
            new Attendance(identity, [.. leases.Select(lease => new CoreReport(0, 0, lease, Wants: false))], [])
        );

    /// <summary>Fails whatever it is given, until it is given no more.</summary>
    public async Task<(List<Lease> Failed, string? Refusal)> FailAllAsync(bool threw = true)
    {
        List<Lease> failed = [];
        Orders orders = await AskAsync();
        while (orders.Assignments is [var assignment] && failed.Count < 100)
        {
            failed.Add(assignment.Lease);
            orders = await AskAsync(1, new Setback(assignment.Lease, $"{id} is out of memory", threw));
        }

        return (failed, orders.Refusal);
    }

    public async Task WorkAllAsync(int chunks = 1)
    {
        while ((await AskAsync(chunks)).Assignments is [var assignment])
        {
            await service.HandInAsync(await ComputeAsync(assignment));
        }
    }
}
