namespace JetRecoil.Analysis;

/// <summary>
/// The fixed-order criterion for NLL accuracy (paper, section 4.2): a probe close in k_t to an earlier gluon, but Δη
/// away from it, may move that gluon on the Lund plane by no more than about e^−Δη. With β_PS > 0 the probe is close in v.
/// </summary>
internal static class RecoilScan
{
    /// <summary>Nearer than this in rapidity, two gluons are commensurate, and their recoil first matters at NNLL.</summary>
    public const double Commensurate = 2;

    /// <summary>The bound is e^−Δη up to a factor of order one. A wrong recoil exceeds it by e^Δη, thousands of times.</summary>
    public const double Allowance = 3;

    /// <summary>Changes under this are rounding.</summary>
    private const double Rounding = 1e-10;

    /// <summary>
    /// A change under z^(1/(1 + β_PS)) of the hardest base gluon is a power correction: it vanishes as that gluon gets soft.
    /// A global map's rescaling is one, at any Δη. None is excused beyond this, or a hard base event would pass everything.
    /// </summary>
    private const double LargestPowerCorrection = 0.01;

    private const double UnderSoftest = 1,
        Step = 0.25,
        SampleWidth = 0.5;
    private const int MostSteps = 240,
        Azimuths = 12;

    /// <summary>On a contour of v the probe's k_t changes as e^(β_PS Δη), so a sound recoil falls off only as e^(−this × Δη).</summary>
    public static double Falloff(double beta) => beta == 0 ? 1 : Math.Min(beta, 1 - beta);

    public static FixedOrderResult Run(ProbeBench bench, string shower, string baseEvent)
    {
        Probed[] probes =
        [
            .. bench.Sweep(bench.LastLnV - UnderSoftest, Step, MostSteps, () =>
                Enumerable.Range(0, Azimuths).Select(i => 2 * Math.PI * i / Azimuths)
            ),
        ];
        (double Size, double Distance)[] far =
        [
            .. from probe in probes
            from i in Enumerable.Range(0, bench.Gluons.Length)
            let distance = Falloff(bench.Ordering.Beta) * probe.Distances[i]
            where distance > Commensurate
            let change = Change(bench, probe, i)
            select (Math.Max(Math.Abs(change.LnKt), Math.Abs(change.Eta)), distance),
        ];
        double InUnitsOfBound(double floor) =>
            far.Select(change => change.Size / Math.Max(Elementary.Exp(-change.Distance), floor))
                .DefaultIfEmpty()
                .Max();
        double power = Elementary.Pow(bench.LargestZ, 1 / (1 + bench.Ordering.Beta));
        double overBound = InUnitsOfBound(Math.Clamp(power, Rounding, LargestPowerCorrection));
        var summary = new FixedOrderSummary(
            shower,
            FixedOrderTest.Recoil,
            baseEvent,
            far.Length == 0 ? FixedOrderVerdict.Inconclusive
                : overBound < Allowance ? FixedOrderVerdict.Pass
                : FixedOrderVerdict.Fail,
            probes.Length
        )
        {
            Falloff = Falloff(bench.Ordering.Beta),
            LargestChange = far.Select(change => change.Size).DefaultIfEmpty().Max(),
            LargestScaledChange = InUnitsOfBound(Rounding),
            LargestOverBound = overBound,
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
