namespace JetRecoil.Runs;

/// <summary><c>kind: scan</c>: δ at several α_s, extrapolated to zero.</summary>
internal sealed class ScanRun : IRunKind
{
    public RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue) =>
        Checked(root, ScanFields.Bind(root, StatisticsFields.Bind(root, spec), catalogue), catalogue);

    public RunSpec Extend(SpecSection root, RunSpec spec, Catalogue catalogue) =>
        Checked(root, StatisticsFields.Bind(root, spec), catalogue);

    public IPlan Plan(RunSpec spec, Catalogue catalogue) => new ScanPlan(Settings(spec, catalogue));

    public RunSummary Summarise(RunSummary common, RunResults results) =>
        common.With(new ScanComparison(Settings(results.Spec, results.Catalogue), results.Points).Find(results.Complete));

    private static ScanSettings Settings(RunSpec spec, Catalogue catalogue) =>
        new(
            spec.ToSetup(),
            [.. spec.Showers.Select(catalogue.Shower)],
            [.. spec.Observables!.Select(catalogue.Observable)],
            spec.AlphaS!,
            spec.Lambda!.Value,
            spec.Window!,
            spec.ToEffort()
        )
        {
            Multiplicity = spec.Multiplicity,
            Slice = spec.Slice,
        };

    private static RunSpec Checked(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        if (root.IsSound && ScanPlan.Obstacle(Settings(spec, catalogue)) is var (field, cause))
        {
            root.Report(field == "alphaS" && !root.Has("alphaS") && root.Has("lambda") ? "lambda" : field, cause);
        }

        return spec;
    }
}
