namespace JetRecoil.Analysis;

/// <summary>Computes a plan on this process's threads, with no store. The chunks are the service's, and so are the results.</summary>
internal static class LocalRunner
{
    public static PointResult[] Run(IPlan plan, int threads, CancellationToken cancellation = default) =>
        GoOn(plan, plan.Points.Select(point => PointResult.Empty(point.Key)), threads, cancellation);

    public static PointResult[] GoOn(
        IPlan plan,
        IEnumerable<PointResult> soFar,
        int threads,
        CancellationToken cancellation = default
    )
    {
        PointResult[] results = [.. soFar];
        using var computers = new ThreadLocal<Dictionary<int, ChunkComputer>>(() => []);
        var gate = new Lock();
        while (
            plan.NextRound(results).Targets is var targets
            && targets.Where((target, i) => target > results[i].Events).Any()
        )
        {
            long[] done = [.. results.Select(result => result.Events)];
            var chunks = plan.Points.SelectMany(
                (point, i) =>
                    Point
                        .Chunks(new EventRange(done[i], targets[i]), point.ChunkEvents)
                        .Select(events => (Point: i, Events: events))
            );
            Parallel
                .ForEachAsync(
                    chunks,
                    new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                    (chunk, stop) =>
                    {
                        if (!computers.Value!.TryGetValue(chunk.Point, out ChunkComputer? compute))
                        {
                            computers.Value[chunk.Point] = compute = plan.Points[chunk.Point].CreateComputer();
                        }

                        PointResult result = compute(chunk.Events, stop);
                        lock (gate)
                        {
                            results[chunk.Point] = results[chunk.Point].Merge(result);
                        }

                        return ValueTask.CompletedTask;
                    }
                )
                .GetAwaiter()
                .GetResult();
        }

        return results;
    }
}
