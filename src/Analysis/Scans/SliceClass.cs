namespace JetRecoil.Analysis;

/// <summary>The slice, from unweighted events.</summary>
internal sealed class SliceClass(ScanSettings scan, Observable slice) : ScanClass(scan, Slice.SpecName, [slice])
{
    /// <summary>Few emissions fall in the slice per e-fold, so it needs less depth than a global shape.</summary>
    private double Depth => Scan.Window.Below * 2 / 3;

    public override double LnCutoff(double alphaS) => LnCut(alphaS) - Depth;

    /// <summary>Events that fill the slice stop early, which the last factor allows for.</summary>
    public override double ExpectedPartons(double alphaS)
    {
        double time = SliceCascade.EvolutionTime(Scan.Lambda);
        return 4
            + Setup.BornDipoles
                * Math.Cosh(2 * Math.Sqrt(2 * time * Scan.Slice!.CollinearCut))
                / 4
                * Math.Exp(-time * Setup.BornDipoles);
    }

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        new SliceSampler(Cut(alphaS), LnCutoff(alphaS), Scan.Slice!.CollinearCut, model);

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, double lnScale) =>
        new ValueRecorder(
            observable,
            new HistogramLayout(
                shower,
                observable.Name,
                alphaS,
                AxisKind.LnValue,
                EdgesAroundCut(alphaS, Depth, Scan.Window.Above)
            )
        );
}
