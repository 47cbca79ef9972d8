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

    public ComputeThread(string name, Catalogue catalogue)
    {
        this.catalogue = catalogue;
        new Thread(RunJobs) { Name = name, IsBackground = true }.Start();
    }

    public Task<ChunkResult> ComputeAsync(Lease lease, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource<ChunkResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        jobs.Add(
            () =>
            {
                try
                {
                    done.SetResult(Compute(lease, cancellation));
                }
                catch (Exception error)
                {
                    computers.Remove((lease.Spec, lease.Point));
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

    private ChunkResult Compute(Lease lease, CancellationToken cancellation)
    {
        double start = ThreadClock.Seconds();
        if (!computers.TryGetValue((lease.Spec, lease.Point), out ChunkComputer? compute))
        {
            if (computers.Count >= MostKept)
            {
                computers.Clear();
            }

            computers[(lease.Spec, lease.Point)] = compute = new RunPlan(RunSpec.FromJson(lease.Spec), catalogue)
                .Points[lease.Point]
                .CreateComputer();
        }

        return new ChunkResult(lease, compute(lease.Events, cancellation).Encode(), ThreadClock.Seconds() - start);
    }
}
