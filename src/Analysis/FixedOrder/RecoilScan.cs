namespace JetRecoil.Analysis;

/// <summary>
/// The fixed-order criterion for NLL accuracy (paper, section 4.2): a probe close in k_t to an earlier gluon, but Δη
/// away from it, may move that gluon on the Lund plane by no more than about e^−Δη.
/// </summary>
internal static class RecoilScan
{
    /// <summary>Nearer than this in rapidity, two gluons are commensurate, and their recoil first matters at NNLL.</summary>
    public const double Commensurate = 2;

    /// <summary>The bound is e^−Δη up to a factor of order one. A wrong recoil exceeds it by e^Δη, thousands of times.</summary>
    public const double Allowance = 3;

    /// <summary>Changes under this are rounding.</summary>
    private const double Rounding = 1e-10;

    private const double UnderSoftest = 1,
        Step = 0.25,
        SampleWidth = 0.5;
    private const int MostSteps = 240,
        Azimuths = 12;

    public static FixedOrderResult Run(ProbeBench bench, string shower, string baseEvent)
    {
        double lnKt = bench.Gluons.Min(gluon => gluon.LnKt) - UnderSoftest;
        Probed[] probes =
        [
            .. bench.Sweep(lnKt, Step, MostSteps, () =>
                Enumerable.Range(0, Azimuths).Select(i => 2 * Math.PI * i / Azimuths)
            ),
        ];
        (double Size, double Distance)[] far =
        [
            .. from probe in probes
            from i in Enumerable.Range(0, bench.Gluons.Length)
            where probe.Distances[i] > Commensurate
            let change = Change(bench, probe, i)
            select (Math.Max(Math.Abs(change.LnKt), Math.Abs(change.Eta)), probe.Distances[i]),
        ];
        double scaled = far.Select(change => change.Size / Math.Max(Elementary.Exp(-change.Distance), Rounding))
            .DefaultIfEmpty()
            .Max();
        var summary = new FixedOrderSummary(
            shower,
            FixedOrderTest.Recoil,
            baseEvent,
            far.Length == 0 ? FixedOrderVerdict.Inconclusive
                : scaled < Allowance ? FixedOrderVerdict.Pass
                : FixedOrderVerdict.Fail,
            probes.Length
        )
        {
            LargestChange = far.Select(change => change.Size).DefaultIfEmpty().Max(),
            LargestScaledChange = scaled,
        };
        RecoilSample[] samples =
        [
            .. probes
                .GroupBy(probe =>
                    (probe.Probe.Leaf, Eta: SampleWidth * Math.Round(probe.Probe.Eta / SampleWidth) + 0.0)
                )
                .Where(stretch => stretch.Key.Leaf <= bench.Gluons.Length)
                .OrderBy(stretch => stretch.Key)
                .Select(stretch => new RecoilSample(
                    stretch.Key.Leaf,
                    stretch.Average(probe => probe.Probe.LnKt),
                    stretch.Key.Eta,
                    Largest(bench, stretch, change => change.LnKt),
                    Largest(bench, stretch, change => change.Eta)
                )),
        ];
        return new FixedOrderResult(summary, bench.Gluons, samples, []);
    }

    /// <summary>A gluon that has become the lead of a Born jet is not on the Lund diagram, and has left it from the top.</summary>
    private static (double LnKt, double Eta) Change(ProbeBench bench, Probed probe, int gluon)
    {
        LundPoint before = bench.Gluons[gluon],
            after = probe.After[gluon] ?? before with { LnKt = 0 };
        return (
            after.LnKt - before.LnKt,
            after.Leaf == before.Leaf ? after.Eta - before.Eta : Math.CopySign(after.Eta, before.Eta) - before.Eta
        );
    }

    private static double[] Largest(
        ProbeBench bench,
        IEnumerable<Probed> probes,
        Func<(double LnKt, double Eta), double> part
    ) =>
        [
            .. bench.Gluons.Select(
                (_, gluon) => probes.Select(probe => part(Change(bench, probe, gluon))).MaxBy(Math.Abs)
            ),
        ];
}
