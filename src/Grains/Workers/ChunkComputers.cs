namespace JetRecoil.Grains;

/// <summary>The showers of one thread, kept from chunk to chunk.</summary>
/// <param name="catalogue">It must hold the code of all that the specs name.</param>
/// <param name="prepare">Sees each point before its shower is built.</param>
internal sealed class ChunkComputers(Catalogue catalogue, Action<Point>? prepare = null)
{
    /// <summary>Enough for every point of a few large scans. A shower that was dropped is only built again.</summary>
    private const int MostShowers = 256;

    /// <summary>A worker is not told that a run has ended, and each shower that it keeps of one takes 0.1 MB or more.</summary>
    private const int MostSpecs = Attendance.MostKnownPlans;

    private readonly Dictionary<(string Spec, int Point), ChunkComputer> computers = [];
    private readonly Dictionary<string, RunSpec> specs = [];

    /// <summary>The same object for the same text, so that it is planned once. Every new shower passes here, so this bounds both.</summary>
    public RunSpec Parse(string json)
    {
        if (specs.Count > MostSpecs || computers.Count > MostShowers)
        {
            Clear();
        }

        return specs.GetValueOrDefault(json) ?? (specs[json] = RunSpec.FromJson(json));
    }

    public void Clear()
    {
        specs.Clear();
        computers.Clear();
    }

    public (PointResult Result, double CpuSeconds) Compute(ChunkRequest chunk, CancellationToken cancellation)
    {
        double start = ThreadClock.Seconds();

        // A shower that throws or is cancelled is left in the middle of an event, and is not put back.
        if (!computers.Remove((chunk.Spec, chunk.Point), out ChunkComputer? compute))
        {
            Point point = RunPlan.Of(Parse(chunk.Spec), catalogue).Points[chunk.Point];
            prepare?.Invoke(point);
            compute = point.CreateComputer();
        }

        PointResult result = compute(chunk.Events, cancellation);
        computers[(chunk.Spec, chunk.Point)] = compute;
        return (result, ThreadClock.Seconds() - start);
    }
}
