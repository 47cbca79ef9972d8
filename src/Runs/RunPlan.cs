namespace JetRecoil.Runs;

/// <summary>The plan of a spec, whatever its kind.</summary>
internal sealed class RunPlan : IPlan
{
    private readonly IPlan plan;

    public RunPlan(RunSpec spec, Catalogue? catalogue = null)
    {
        Spec = spec;
        Catalogue = (catalogue ?? Catalogue.BuiltIn).For(spec);
        plan = RunKinds.Of(spec.Kind).Plan(spec, Catalogue);
    }

    public RunSpec Spec { get; }

    public Catalogue Catalogue { get; }

    public IReadOnlyList<Point> Points => plan.Points;

    public IEnumerable<string> Cautions => RunKinds.Of(Spec.Kind).Cautions(Spec, Catalogue);

    public Round NextRound(IReadOnlyList<PointResult> results) => plan.NextRound(results);

    /// <summary>Computes the run on this process's threads, with no store.</summary>
    public RunResults Compute(int threads) =>
        new(Spec, LocalRunner.Run(plan, threads), CpuSeconds: 0, Complete: true) { Catalogue = Catalogue };
}
