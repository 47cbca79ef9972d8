using Microsoft.Extensions.Logging.Abstractions;

namespace JetRecoil.Tests;

/// <summary>A worker's desk and thread, with no service behind them.</summary>
public sealed class WorkerTests
{
    [Fact]
    public async Task A_worker_far_from_its_gateway_asks_for_several_chunks_and_for_all_its_cores_at_once()
    {
        var link = new DistantLink();
        var line = new WorkerLine(link, TimeProvider.System, NullLogger<WorkerLine>.Instance);
        var desk = new WorkDesk(new("far", "", "", ""), line, TimeProvider.System, NullLogger<WorkDesk>.Instance);
        using var stop = new CancellationTokenSource();
        Task cores = Task.WhenAll(Enumerable.Range(0, 16).Select(core => desk.TakeAsync(core, stop.Token)));
        Task attending = desk.RunAsync(stop.Token);

        await Wait.UntilAsync(() => link.Calls.Count > 4, () => "five calls");
        await stop.CancelAsync();
        await Task.WhenAll(cores, attending);

        Assert.Equal((1, 16), (link.Calls[0].Chunks, link.Calls[0].Cores.Count(core => core.Wants)));
        Assert.InRange(link.Calls[4].Chunks, 8, Attendance.MostChunks);
        Assert.True(link.Calls[^1].Leaving);
    }

    [Fact]
    public async Task A_lease_that_is_cut_short_gives_its_finished_chunks()
    {
        using var stop = new CancellationTokenSource();
        var catalogue = Catalogue.BuiltIn with { AllObservables = [new Stopping(stop, atEvent: 25)] };
        string spec = SpecReader.Read("{kind: distributions, observables: stopping}", catalogue).ToJson();
        using var thread = new ComputeThread("test", catalogue, new PluginSet([]), PhysicsVersion.Current);
        var assignment = new Assignment(new Lease("run", 0, 0, 100, 140), spec, ChunkEvents: 10);

        ChunkResult result = await thread.ComputeAsync(assignment, stop.Token);

        Assert.Equal(new EventRange(100, 120), result.Done.Events);
        await Assert.ThrowsAsync<OperationCanceledException>(() => thread.ComputeAsync(assignment, stop.Token));
    }

    private sealed class DistantLink : IWorkLink
    {
        public List<Attendance> Calls { get; } = [];

        public async Task<Orders> AttendAsync(Attendance attendance)
        {
            Calls.Add(attendance);
            await Task.Delay(100);
            return new Orders([], [], null, LeaseSeconds: 15, PauseSeconds: 0.01);
        }

        public Task HandInAsync(ChunkResult result) => throw new InvalidOperationException("Nothing was lent.");
    }

    private sealed class Stopping(CancellationTokenSource stop, int atEvent) : EventShape("stopping", 0)
    {
        private int events;

        public override double Measure(AnalysedEvent analysed)
        {
            if (++events == atEvent)
            {
                stop.Cancel();
            }

            return 0.1;
        }

        public override double LnMultipleEmissionFactor(double rPrime) => 0;
    }
}
