namespace JetRecoil.Runs;

/// <summary><c>kind: report</c>: the limit, the multiplicity's scan and the fixed-order tests, with one verdict per shower.</summary>
internal sealed class ReportRun : IRunKind
{
    /// <summary>At the default precision this gives 0.3, which leaves room under the tolerance for the fit's systematic.</summary>
    private const double MultiplicityScale = 600;

    /// <summary>
    /// Over twice the range of the paper's, in √α_s. The same error then takes a quarter of the time, and the line that gives the
    /// systematic is not noise, which with the paper's couplings would leave one correct shower in five inconclusive.
    /// </summary>
    private static readonly double[] MultiplicityCouplings = [0.0064, 0.004, 0.002, 0.0009, 0.000225];

    public RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        spec = StatisticsFields.Bind(root, spec, LimitSettings.DefaultPrecision);
        Observable[] usual =
        [
            .. catalogue.AllObservables,
            .. Observables.OnlyAtTheLimit,
            .. spec.Spin is true ? SpinAngle.All : [],
        ];
        spec = AccuracyFields.Bind(root, spec, catalogue, usual);
        foreach (string taken in spec.Observables!.Intersect(ReportCard.OwnNames))
        {
            root.Report(
                "observables",
                $"a card has its own '{taken}'. Rename the plug-in's shape, or test it with kind: limit."
            );
        }

        double lambda = AccuracyFields.ReadOneLambda(root);
        spec = spec with
        {
            AlphaS = LimitRun.ReadCoupling(root),
            Lambda = [lambda],
            Window = AccuracyFields.ReadWindow(root, LimitSettings.DefaultWindow(spec.ToSetup(), [lambda])),
            Multiplicity = ScanRun.ReadMultiplicity(root, spec.Observables!, MultiplicityCouplings),
        };
        AccuracyFields.Report(root, root.IsSound ? LimitRun.Settings(AtLimit(spec), catalogue).Obstacle() : null);
        AccuracyFields.Report(
            root,
            root.IsSound ? ScanChecks.Obstacle(AccuracyFields.Settings(OfMultiplicity(spec), catalogue)) : null
        );
        return spec;
    }

    public IEnumerable<string> Cautions(RunSpec spec, Catalogue catalogue) =>
        Parts(spec).SelectMany(part => part.Kind.Cautions(part.Spec, catalogue)).Distinct();

    public IPlan Plan(RunSpec spec, Catalogue catalogue) =>
        new JoinedPlan([.. Parts(spec).Select(part => part.Kind.Plan(part.Spec, catalogue))]);

    public RunSummary Summarise(RunSummary common, RunResults results)
    {
        RunSummary all = new FixedOrderRun().Summarise(common, results);
        return all with { Card = Grading.CardOf(all, AtFixedOrder(results.Spec), results.Catalogue) };
    }

    /// <summary>Each part's points have the keys, and so the events, that they would have in a run of their own.</summary>
    private static (IRunKind Kind, RunSpec Spec)[] Parts(RunSpec spec) =>
        [
            (new LimitRun(), AtLimit(spec)),
            (new ScanRun(), OfMultiplicity(spec)),
            (new FixedOrderRun(), AtFixedOrder(spec)),
        ];

    private static RunSpec AtLimit(RunSpec spec) =>
        spec with
        {
            Observables = [.. spec.Observables!.Where(name => name != Multiplicity.SpecName)],
        };

    private static RunSpec OfMultiplicity(RunSpec spec) =>
        spec with
        {
            Observables = [Multiplicity.SpecName],
            Slice = null,
            Multiplicity = spec.Multiplicity! with
            {
                Precision = spec.Multiplicity.Precision ?? MultiplicityScale * spec.Precision,
            },
        };

    private static RunSpec AtFixedOrder(RunSpec spec) =>
        spec with
        {
            Tests = FixedOrderFields.UsualTests(spec),
            BaseEvents = [.. BaseEvent.BuiltIn],
        };
}
