namespace JetRecoil.Runs;

/// <summary><c>kind: distributions</c>: unweighted events at a physical energy.</summary>
internal sealed class DistributionRun : IRunKind
{
    public RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue) =>
        DistributionFields.Bind(root, StatisticsFields.BindEvents(root, spec), catalogue);

    public IPlan Plan(RunSpec spec, Catalogue catalogue) =>
        new FixedPlan(
            from model in spec.Showers.Select(catalogue.Shower)
            from alphaS in spec.AlphaS!
            select new ShowerPoint(model, new DistributionClass(spec, catalogue), alphaS),
            spec.Events!.Value
        );

    public RunSummary Summarise(RunSummary common, RunResults results) => DistributionSummary.AddTo(common, results);
}
