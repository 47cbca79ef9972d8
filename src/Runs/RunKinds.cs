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
        var common = new RunSummary
        {
            Physics = results.Physics,
            Partial = !results.Complete,
            Spec = results.Spec.ToElement(),
            Seeds = results.Seeds,
            CpuSeconds = results.CpuSeconds,
        };
        RunSummary summary = Of(results.Spec.Kind).Summarise(common, results);
        return PhysicsVersion.IsMixed(results.Physics)
            ? summary with
            {
                Warnings = [.. summary.Warnings, TakenOver],
            }
            : summary;
    }
}
