namespace JetRecoil.Runs;

/// <summary>Finds the code of a spec's kind.</summary>
internal static class RunKinds
{
    public static IRunKind Of(RunKind kind) =>
        kind switch
        {
            RunKind.Scan => new ScanRun(),
            RunKind.Distributions => new DistributionRun(),
            RunKind.FixedOrder => new FixedOrderRun(),
            RunKind.Limit => new LimitRun(),
            RunKind.Report => new ReportRun(),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static RunSummary Summarise(this RunResults results)
    {
        const string TakenOver =
            "An earlier release began this run. Its events follow the same distributions, so the results are sound, "
            + "but the same spec run anew will give other digits.";
        Findings found = RunPlan.Of(results.Spec, results.Catalogue).Find(results.Points, results.Complete);
        var common = new RunSummary
        {
            Physics = results.Physics,
            Partial = !results.Complete,
            Spec = results.Spec.ToElement(),
            Seeds = results.Seeds,
            Goals = results.Goals,
            LeftOut = results.LeftOut,
            CpuSeconds = results.CpuSeconds,
            Points = found.Points,
            Fits = found.Fits,
            DeltaPsi = found.DeltaPsi,
            Spin = found.Spin,
            Warnings = found.Warnings,
        };
        RunSummary summary = Of(results.Spec.Kind).Summarise(common, results);
        string[] mixed = PhysicsVersion.IsMixed(results.Physics) ? [TakenOver] : [];
        string[] lacking = results.LeftOut is { } jobs ? [LeftOutJob.Warning(jobs)] : [];
        return summary with { Warnings = [.. summary.Warnings, .. mixed, .. lacking, .. Surplus(results)] };
    }

    /// <summary>A goal that was lowered can lie under the last chunk that was merged, and the gaps before that are closed.</summary>
    private static string[] Surplus(RunResults results)
    {
        long? asked = results.GoalsBySeed().Aggregate((long?)0, (sum, goal) => sum + goal.Events);
        long? most = results.Histograms.Max(histogram => (long?)histogram.Events);
        return most > asked
            ?
            [
                Invariant(
                    $"A point has up to {most} events, not {asked}: later ones were in when the goal was lowered."
                ),
            ]
            : [];
    }
}
