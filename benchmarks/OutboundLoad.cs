using System.Collections.Concurrent;
using JetRecoil.Cli;
using Microsoft.Extensions.Logging.Abstractions;

namespace JetRecoil.Benchmarks;

/// <summary>
/// Outbound workers feed the paper's scan through a real gateway. They are the real desks, loops and connections; only
/// the physics is replaced, by a wait as long as the chunks take here and a ready-made result with filled histograms.
/// </summary>
internal sealed class OutboundLoad
{
    private const string Spec = "{showers: [jet-recoil, panlocal], events: 1e14}";

    /// <summary>Both are several times as long as a lease of the largest cluster.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(45),
        Window = TimeSpan.FromSeconds(90);

    private readonly (PointResult Result, double Seconds)[] chunks;
    private readonly ConcurrentDictionary<(int Point, long Events), byte[]> results = new();
    private readonly Stopwatch clock = new();
    private long busyTicks,
        finished;

    private OutboundLoad()
    {
        chunks = [.. new RunPlan(SpecReader.Read(Spec)).Points.Select(TimeOneChunk)];
        Console.WriteLine(
            $"A chunk takes {chunks.Min(one => one.Seconds):0.00} to {chunks.Max(one => one.Seconds):0.00} s."
        );
    }

    public static async Task RunAsync(int cores, int coresPerNode, string[] serveFlags)
    {
        var load = new OutboundLoad();
        using GatewayProcess gateway = await GatewayProcess.StartAsync(["--workers", "0", .. serveFlags]);
        string id = (await gateway.Client.SubmitAsync(System.Text.Encoding.UTF8.GetBytes(Spec))).Id;
        using var stop = new CancellationTokenSource();
        load.clock.Start();
        Task nodes = Task.WhenAll(
            Enumerable
                .Range(0, cores)
                .Chunk(coresPerNode)
                .Select(node => load.NodeAsync(gateway.Url, node, 10.0 * node[0] / cores, stop.Token))
        );

        await Task.Delay(WarmUp);
        double cpu = -gateway.CpuSeconds;
        long count = -load.finished;
        RunStatus first = await gateway.Client.StatusAsync(id);
        await Task.Delay(Window);
        cpu += gateway.CpuSeconds;
        count += load.finished;
        RunStatus last = await gateway.Client.StatusAsync(id);
        double peak = gateway.PeakMegabytes;
        await stop.CancelAsync();
        await nodes;

        double offered = cores * Window.TotalSeconds;
        Console.WriteLine(
            $"{cores} cores, {coresPerNode} to a node: {100 * TimeSpan.FromTicks(load.busyTicks).TotalSeconds / offered:0.00}% busy, "
                + $"and {100 * (last.CpuSeconds - first.CpuSeconds) / offered:0.0}% by the work that was stored"
        );
        Console.WriteLine(
            $"{count / Window.TotalSeconds:0} results/s; the gateway took {cpu / Window.TotalSeconds:0.00} cores, "
                + $"{1000 * cpu / count:0.00} ms per result, and {peak:0} MB at its peak"
        );
        await gateway.Client.CancelAsync(id);
    }

    private static (PointResult, double) TimeOneChunk(Point point)
    {
        ChunkComputer compute = point.CreateComputer();
        compute(new EventRange(0, point.ChunkEvents / 2), default);
        long start = Stopwatch.GetTimestamp();
        return (compute(new EventRange(0, point.ChunkEvents), default), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Nodes come up over ten seconds.</summary>
    private async Task NodeAsync(string url, int[] cores, double delay, CancellationToken stopping)
    {
        await Waiting.PauseAsync(TimeSpan.FromSeconds(delay), stopping);
        using var connection = new GatewayConnection(url);
        using var closing = new CancellationTokenSource();
        var line =
            new WorkerLine(new GatewayWorkLink(connection), TimeProvider.System, NullLogger<WorkerLine>.Instance);
        var self = new WorkerIdentity($"node{cores[0]}/1", $"node{cores[0]}", "", $"{PhysicsVersion.Current}");
        var desk = new WorkDesk(self, line, TimeProvider.System, NullLogger<WorkDesk>.Instance);
        Task working = Task.WhenAll(
            cores.Select(
                (_, core) =>
                    new WorkerLoop(core, desk, line, NullLogger<WorkerLoop>.Instance).RunAsync(PretendAsync, stopping)
            )
        );
        Task attending = desk.RunAsync(closing.Token);
        await working;
        await closing.CancelAsync();
        await attending;
    }

    /// <summary>A core counts as busy for the chunks' own time. A timer that fires late is idle time.</summary>
    private async Task<ChunkResult> PretendAsync(Assignment assignment, CancellationToken cancellation)
    {
        Lease lease = assignment.Lease;
        (PointResult one, double seconds) = chunks[lease.Point];
        long events = lease.Events.Count();
        TimeSpan duration = TimeSpan.FromSeconds(seconds * events / one.Events);
        long InWindow(TimeSpan time) => Math.Clamp(time.Ticks, WarmUp.Ticks, (WarmUp + Window).Ticks);
        TimeSpan start = clock.Elapsed;
        Interlocked.Add(ref busyTicks, InWindow(start + duration) - InWindow(start));

        await Task.Delay(duration, cancellation);
        Interlocked.Increment(ref finished);
        byte[] result = results.GetOrAdd((lease.Point, events), _ =>
            (
                one with
                {
                    Events = events,
                    Histograms = [.. one.Histograms.Select(histogram => histogram with { Events = events })],
                }
            ).Encode()
        );
        return new ChunkResult(lease, $"{PhysicsVersion.Current}", result, duration.TotalSeconds);
    }
}
