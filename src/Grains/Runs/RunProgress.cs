namespace JetRecoil.Grains;

/// <summary>Estimates how far a run is and how long it has left. The clock enters here, and never a result.</summary>
internal sealed class RunProgress(TimeProvider clock)
{
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30),
        SampleGap = TimeSpan.FromSeconds(1);

    private readonly Queue<(long Time, double CpuSeconds)> samples = new();
    private long lastSample;

    /// <summary>Call this whenever work moves.</summary>
    public void Observe(RunLedger run)
    {
        if (samples.Count == 0 || clock.GetElapsedTime(lastSample) > SampleGap)
        {
            samples.Enqueue((lastSample = clock.GetTimestamp(), run.CpuSeconds));
        }

        Forget();
    }

    public RunStatus Describe(string id, RunLedger run, int leases)
    {
        double spent = run.CpuSeconds,
            left = CpuSecondsLeft(run);
        long done = run.Points.Sum(point => point.Done.Count);
        return new RunStatus(id, run.IsActive && done == 0 && leases == 0 ? RunState.Queued : run.State)
        {
            Name = run.Spec.Name,
            Kind = run.Spec.Kind.ToName(),
            Progress = left == 0 ? 1 : spent / (spent + left),
            SecondsLeft =
                !run.IsActive ? 0
                : Pace(spent) is > 0 and double pace ? left / pace
                : null,
            EventsDone = done,
            EventsExpected = run.Points.Sum(point => point.Forecast),
            CpuSeconds = spent,
            CpuSecondsExpected = spent + left,
            CreatedAt = run.CreatedAt,
            FinishedAt = run.FinishedAt,
            Physics = run.Physics,
            Error = run.Error,
        };
    }

    /// <summary>A point that has not begun is priced by the plan's estimate, scaled to fit those that have.</summary>
    private static double CpuSecondsLeft(RunLedger run)
    {
        double work = run.Points.Sum(point => point.Done.Count * point.ExpectedWork);
        double secondsPerWork = work > 0 ? run.CpuSeconds / work : Point.SecondsPerWork;
        return run.Points.Sum(point =>
            (point.Forecast - point.Done.Count)
            * (point.Done.Count > 0 ? point.CpuSeconds / point.Done.Count : point.ExpectedWork * secondsPerWork)
        );
    }

    /// <summary>CPU seconds merged per second.</summary>
    private double Pace(double spent)
    {
        Forget();
        return samples.TryPeek(out (long Time, double CpuSeconds) oldest)
            ? (spent - oldest.CpuSeconds) / clock.GetElapsedTime(oldest.Time).TotalSeconds
            : 0;
    }

    private void Forget()
    {
        while (samples.TryPeek(out (long Time, double) oldest) && clock.GetElapsedTime(oldest.Time) > Memory)
        {
            samples.Dequeue();
        }
    }
}
