namespace JetRecoil.Benchmarks;

/// <summary>What a given error on every δ(0) costs: jet recoil, a quark pair, the 13 shapes and the slice, at the paper's α_s.</summary>
internal static class PrecisionCost
{
    public static void Run(string precision)
    {
        IEnumerable<string> observables = Observables
            .InScans.Select(observable => observable.Name)
            .Except([Multiplicity.SpecName]);
        var plan = new RunPlan(
            SpecReader.Read($"{{observables: [{string.Join(", ", observables)}], precision: {precision}}}")
        );
        (TimeSpan before, var clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        RunResults results = plan.Compute(Environment.ProcessorCount);
        double cpu = (Environment.CpuUsage.TotalTime - before).TotalSeconds,
            work = results.Points.Sum(point => point.Work.Value);

        Console.WriteLine(
            $"{cpu:0} CPU s, {clock.Elapsed.TotalSeconds:0} s on {Environment.ProcessorCount} cores; the largest error is {results.Summarise().Fits.Max(fit => fit.StatError):0.00000}"
        );
        foreach (IGrouping<string, PointResult> points in results.Points.GroupBy(point => point.Key.Split('/')[1]))
        {
            Console.WriteLine(
                $"  {points.Key,-9} {points.Sum(point => point.Work.Value) / work,4:P0} of the work; events: {string.Join(", ", points.Select(point => $"{point.Events:0.0e0}"))}"
            );
        }
    }
}
