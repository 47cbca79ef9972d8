namespace JetRecoil.Analysis;

/// <summary>Which partons recoil, over the Lund plane, and whether Cambridge clustering would choose the same (paper, section 4.1).</summary>
internal static class CompositionMap
{
    /// <summary>A small dipole can radiate far outside its own cone, in a region that shrinks as a power of the angle.</summary>
    public const double LeastAgreement = 0.99;

    private const int Rows = 12,
        MostSteps = 48;
    private const double RowGap = 1.5,
        Step = 1;

    /// <summary>Turning by the golden angle from probe to probe covers all azimuths evenly.</summary>
    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    public static FixedOrderResult Run(ProbeBench bench, string shower, string baseEvent)
    {
        double phi = 0;
        CompositionSample[] samples =
        [
            .. from row in Enumerable.Range(1, Rows)
            from probe in bench.Sweep(bench.LastLnV - row * RowGap, Step, MostSteps, () => [phi += GoldenAngle])
            select new CompositionSample(
                probe.Probe.Leaf,
                Math.Round(probe.Probe.LnKt, 3),
                Math.Round(probe.Probe.Eta, 3),
                string.Join('+', probe.Jet.Select(bench.NameOf)),
                probe.Jet.SequenceEqual(probe.CambridgeJet),
                probe.Distances.Append(Math.Abs(probe.Probe.Eta)).Min() < RecoilScan.Commensurate
            ),
        ];
        double agreement = samples
            .Where(sample => !sample.NearBoundary)
            .Select(sample => sample.Agrees ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();
        FixedOrderVerdict verdict =
            samples.All(sample => sample.NearBoundary) ? FixedOrderVerdict.Inconclusive
            : agreement >= LeastAgreement ? FixedOrderVerdict.Pass
            : FixedOrderVerdict.Fail;
        return new FixedOrderResult(
            new FixedOrderSummary(shower, FixedOrderTest.Composition, baseEvent, verdict, samples.Length)
            {
                Agreement = agreement,
            },
            bench.Gluons,
            [],
            samples
        );
    }
}
