namespace JetRecoil.Runs;

/// <summary><c>kind: distributions</c>: unweighted events at a physical energy.</summary>
internal sealed class DistributionRun : IRunKind
{
    public RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue) =>
        DistributionFields.Bind(root, StatisticsFields.BindEvents(root, spec), catalogue);

    public IEnumerable<string> Cautions(RunSpec spec, Catalogue catalogue) => ColliderSummary.Cautions(spec);

    public IPlan Plan(RunSpec spec, Catalogue catalogue) =>
        new FixedPlan(
            from model in spec.Showers.Select(catalogue.Shower)
            from alphaS in spec.AlphaS!
            select new ShowerPoint(model, DistributionClass.Of(spec, catalogue), alphaS),
            spec.Events!.Value
        );

    public RunSummary Summarise(RunSummary common, RunResults results)
    {
        RunSummary summary = DistributionSummary.AddTo(common, results);
        return results.Spec.SqrtS is null ? summary : ColliderSummary.AddTo(summary, results);
    }
}
