namespace JetRecoil.Benchmarks;

/// <summary>
/// The tests of a card that can be off by chance, which are the multiplicity and the three of spin, over many seeds. The right
/// showers take turns. The rule sees only δ/σ, so a coarser precision and a wider tolerance save time and change nothing else.
/// </summary>
internal static class FalseAlarms
{
    private static readonly string[] Showers =
    [
        "jet-recoil",
        "jet-antenna",
        "panlocal-0.5",
        "panlocal-antenna-0.5",
        "panglobal",
        "panglobal-0.5",
    ];

    public static void Run(int first, int last)
    {
        (int before, int after, double firstWork, double allWork) = (0, 0, 0, 0);
        for (int seed = first; seed <= last; seed++)
        {
            RunSpec spec = SpecReader.Read(
                $"{{kind: report, spin: true, showers: {Showers[seed % Showers.Length]}, seed: {seed}, "
                    + "precision: 0.005, tolerance: 0.1, multiplicity: {precision: 2}}"
            );
            CardSettings card = ReportRun.Settings(spec, Catalogue.BuiltIn);
            PointResult[]? results = null;
            (FitSummary[] Doubts, double Work) Judge(bool goOn)
            {
                ScanSettings Own(ScanSettings scan) => scan with { Looks = goOn ? scan.Looks : null };
                ScanSettings spin = Own(card.Limit.Scans[0]) with { Observables = [.. SpinAngle.All], Slice = null };
                var plan = new JoinedPlan([new LimitPlan(new(spin, [spin.Lambda])), new ScanPlan(Own(card.Scan))]);
                results = results is null
                    ? LocalRunner.Run(plan, threads: 1)
                    : LocalRunner.GoOn(plan, results, threads: 1);
                FitSummary[] fits = plan.Find(results, complete: true).Fits;
                return (
                    [.. fits.Where(fit => fit.Verdict != Verdict.Consistent)],
                    results.Sum(point => point.Work.Value)
                );
            }

            (FitSummary[] Doubts, double Work) once = Judge(goOn: false);
            (FitSummary[] Doubts, double Work) ruled = Judge(goOn: true);
            (before, after) = (before + Math.Sign(once.Doubts.Length), after + Math.Sign(ruled.Doubts.Length));
            (firstWork, allWork) = (firstWork + once.Work, allWork + ruled.Work);
            string left = string.Concat(ruled.Doubts.Select(fit => $"; {fit.Observable} is {fit.Verdict.ToName()}"));
            Console.WriteLine(
                $"seed {seed}: of {seed - first + 1} cards, {before} do not pass at the first look and {after} by the rule, "
                    + $"for {allWork / firstWork:0.00} times the work{left}"
            );
        }
    }
}
