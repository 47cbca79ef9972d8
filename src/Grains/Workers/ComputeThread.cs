using System.Collections.Concurrent;

namespace JetRecoil.Grains;

/// <summary>A worker's own thread and showers. Physics stays off the thread pool, which serves grains and requests.</summary>
internal sealed class ComputeThread : IDisposable
{
    /// <summary>Idle for so long, it gives back the memory of its showers and of its plug-ins' processes.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMinutes(1);

    private readonly BlockingCollection<Action> jobs = [];
    private readonly ChunkComputers here;
    private readonly PluginComputers apart;
    private readonly PhysicsVersion physics;

    public ComputeThread(string name, Catalogue catalogue, PluginSet plugins, PhysicsVersion physics)
    {
        here = new ChunkComputers(catalogue);
        apart = new PluginComputers(plugins);
        this.physics = physics;
        new Thread(RunJobs) { Name = name, IsBackground = true }.Start();
    }

    /// <summary>Gives the chunks that were finished when it was cancelled or one threw. It throws only if there are none.</summary>
    public Task<ChunkResult> ComputeAsync(Assignment assignment, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource<ChunkResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        jobs.Add(
            () =>
            {
                try
                {
                    done.SetResult(Compute(assignment, cancellation));
                }
                catch (Exception error)
                {
                    done.SetException(error);
                }
            },
            CancellationToken.None
        );
        return done.Task;
    }

    public void Dispose() => jobs.CompleteAdding();

    private void RunJobs()
    {
        while (!jobs.IsCompleted)
        {
            (jobs.TryTake(out Action? job, Linger) ? job : Release)();
        }

        Release();
    }

    private void Release()
    {
        here.Clear();
        apart.StopAll();
    }

    /// <summary>Chunks add exactly, so how they are grouped into leases cannot show in a result.</summary>
    private ChunkResult Compute(Assignment assignment, CancellationToken cancellation)
    {
        Lease lease = assignment.Lease;
        RunSpec spec = here.Parse(assignment.Spec);
        double cpuSeconds = 0;
        PointResult? sum = null;
        try
        {
            foreach (EventRange events in Point.Chunks(lease.Events, assignment.ChunkEvents))
            {
                var chunk = new ChunkRequest(assignment.Spec, lease.Point, events);
                (PointResult result, double seconds) = spec.Plugins is null
                    ? here.Compute(chunk, cancellation)
                    : apart.Compute(spec, chunk, cancellation);
                sum = sum?.Merge(result) ?? result;
                cpuSeconds += seconds;
            }
        }
        catch (Exception) when (sum is not null)
        {
            // The next lease begins with that chunk, and reports it if it fails again.
        }

        return new ChunkResult(lease, physics.ToString(), sum!.Encode(), cpuSeconds);
    }
}
