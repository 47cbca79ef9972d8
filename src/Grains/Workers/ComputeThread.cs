using System.Collections.Concurrent;

namespace JetRecoil.Grains;

/// <summary>A worker's own thread and showers. Physics stays off the thread pool, which serves grains and requests.</summary>
internal sealed class ComputeThread : IDisposable
{
    /// <summary>Enough for every point of a few large scans. A shower that was dropped is only built again.</summary>
    private const int MostKept = 256;

    private readonly BlockingCollection<Action> jobs = [];
    private readonly Dictionary<(string Spec, int Point), ChunkComputer> computers = [];
    private readonly Catalogue catalogue;
    private readonly PhysicsVersion physics;

    public ComputeThread(string name, Catalogue catalogue, PhysicsVersion physics)
    {
        this.catalogue = catalogue;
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
        foreach (Action job in jobs.GetConsumingEnumerable())
        {
            job();
        }
    }

    /// <summary>Chunks add exactly, so how they are grouped into leases cannot show in a result.</summary>
    private ChunkResult Compute(Assignment assignment, CancellationToken cancellation)
    {
        Lease lease = assignment.Lease;
        double start = ThreadClock.Seconds();
        double end = start;
        PointResult? sum = null;
        try
        {
            foreach (EventRange chunk in Point.Chunks(lease.Events, assignment.ChunkEvents))
            {
                PointResult result = ComputerOf(assignment)(chunk, cancellation);
                sum = sum?.Merge(result) ?? result;
                end = ThreadClock.Seconds();
            }
        }
        catch (Exception)
        {
            computers.Remove((assignment.Spec, lease.Point));
            if (sum is null)
            {
                throw;
            }
        }

        return new ChunkResult(lease, physics.ToString(), sum!.Encode(), end - start);
    }

    private ChunkComputer ComputerOf(Assignment assignment)
    {
        (string spec, int point) = (assignment.Spec, assignment.Lease.Point);
        if (!computers.TryGetValue((spec, point), out ChunkComputer? compute))
        {
            if (computers.Count >= MostKept)
            {
                computers.Clear();
            }

            compute = new RunPlan(RunSpec.FromJson(spec), catalogue).Points[point].CreateComputer();
            computers[(spec, point)] = compute;
        }

        return compute;
    }
}
