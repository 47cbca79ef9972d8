namespace JetRecoil.Runs;

/// <summary><c>kind: fixed-order</c>: one further emission beside a few others.</summary>
internal sealed class FixedOrderRun : IRunKind
{
    public RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue) =>
        FixedOrderFields.Bind(root, spec, catalogue);

    public IEnumerable<string> Cautions(RunSpec spec, Catalogue catalogue) =>
        spec.Spin is null && spec.Tests!.Contains(FixedOrderTest.Spin) ? [ScanChecks.NoSpin] : [];

    public IPlan Plan(RunSpec spec, Catalogue catalogue) =>
        new FixedOrderPlan(FixedOrderFields.Settings(spec, catalogue));

    public RunSummary Summarise(RunSummary common, RunResults results) =>
        common with
        {
            FixedOrder = [.. FixedOrderPlan.ResultsIn(results.Points).Select(result => result.Summary)],
        };
}
