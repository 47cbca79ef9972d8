namespace JetRecoil.Analysis;

/// <summary>The slice's reference cascade, computed in chunks like any shower. Its histogram counts the gluons in the slice: 0, or more.</summary>
internal sealed class SliceReferencePoint(ScanSettings scan) : Point(KeyOf(scan), ExpectedDipoles(scan) * WorkPerDipole)
{
    public const string InPlaceOfShower = "reference";

    private const double WorkPerDipole = 20;

    /// <summary>Its error is shared by all α_s and all showers, and its events are cheap.</summary>
    public override int EventFactor => 4;

    public static string KeyOf(ScanSettings scan) => $"{InPlaceOfShower}/slice{scan.KeySuffix}";

    public override ChunkComputer CreateComputer() =>
        (events, cancellation) =>
        {
            var cascade = new SliceCascade(scan.Slice!.CollinearCut);
            var layout = new HistogramLayout(InPlaceOfShower, Slice.SpecName, 0, AxisKind.Value, [1]);
            var filler = new HistogramFiller(layout);
            (ulong stream, double time) = (scan.Setup.StreamOf(Key), SliceCascade.EvolutionTime(scan.Lambda));
            for (long number = events.First; number < events.End; number++)
            {
                cancellation.ThrowIfCancellationRequested();
                var random = new RandomSource(stream, number);
                filler.Fill(cascade.StaysEmpty(time, ref random) ? 0 : 1, 1);
            }

            return new PointResult(
                Key,
                events.Count(),
                ExactSum.Of(cascade.Visited * WorkPerDipole),
                [filler.ToHistogram(events.Count())]
            );
        };

    /// <summary>ln Σ and its error, once some events have stayed empty. At leading colour Σ(gg) = Σ(qq̄)².</summary>
    public static Estimate? LnSigma(IEnumerable<PointResult> results, ScanSettings scan)
    {
        if (
            results.FirstOrDefault(point => point.Key == KeyOf(scan))?.Histograms is not [var histogram]
            || histogram.Bins[0].Entries == 0
        )
        {
            return null;
        }

        (double sigma, double error) = histogram.Fraction(histogram.Bins[0]);
        return new Estimate(scan.Setup.BornDipoles * Elementary.Log(sigma), scan.Setup.BornDipoles * error / sigma);
    }

    private static double ExpectedDipoles(ScanSettings scan)
    {
        double time = SliceCascade.EvolutionTime(scan.Lambda);
        return 4 + Elementary.Cosh(2 * Math.Sqrt(2 * time * scan.Slice!.CollinearCut)) / 2 * Elementary.Exp(-2 * time);
    }
}
