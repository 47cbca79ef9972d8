namespace JetRecoil.Runs;

/// <summary>The plan of a spec, whatever its kind.</summary>
internal sealed class RunPlan : IPlan
{
    private readonly IPlan plan;
    private Outlook? outlook;

    public RunPlan(RunSpec spec, Catalogue? catalogue = null)
    {
        Spec = spec;
        Catalogue = (catalogue ?? Catalogue.BuiltIn).For(spec);
        plan = RunKinds.Of(spec.Kind).Plan(spec, Catalogue);
    }

    public RunSpec Spec { get; }

    public Catalogue Catalogue { get; }

    public IReadOnlyList<Point> Points => plan.Points;

    /// <summary>What is allowed in the spec, but is likely to spoil its result.</summary>
    public IEnumerable<string> Cautions =>
        RunKinds
            .Of(Spec.Kind)
            .Cautions(Spec, Catalogue)
            .Concat(Expect().Shortfalls.OrderBy(one => one.Goal / one.Error).Take(1).Select(Caution));

    /// <summary>By point, on a typical core.</summary>
    public double[] ExpectedSeconds =>
        [.. Points.Zip(Expect().Events, (point, events) => events * point.ExpectedWork * Point.SecondsPerWork)];

    public Outlook Expect() => outlook ??= plan.Expect();

    public Round NextRound(IReadOnlyList<PointResult> results) => plan.NextRound(results);

    /// <summary>Computes the run on this process's threads, with no store.</summary>
    public RunResults Compute(int threads) =>
        new(Spec, LocalRunner.Run(plan, threads), CpuSeconds: 0, Complete: true) { Catalogue = Catalogue };

    private string Caution(Shortfall worst) =>
        Invariant($"maxEvents ({Spec.MaxEvents:0.##e0} per point) is likely to stop the run short of its precision: ")
        + Invariant($"for {worst.Observable} at an error of about {worst.Error:0.#e0}, not {worst.Goal:0.##e0}. ")
        + "Loosen precision, or raise maxEvents.";
}
