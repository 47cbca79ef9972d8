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
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    public static RunSummary Summarise(this RunResults results) =>
        Of(results.Spec.Kind)
            .Summarise(
                new RunSummary
                {
                    Partial = !results.Complete,
                    Spec = results.Spec.ToElement(),
                    CpuSeconds = results.CpuSeconds,
                },
                results
            );
}
