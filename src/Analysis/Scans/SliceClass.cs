namespace JetRecoil.Analysis;

/// <summary>The slice, from unweighted events.</summary>
internal sealed class SliceClass(ScanSettings scan, Slice slice) : ScanClass(scan, Slice.SpecName, [slice])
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
                * Elementary.Cosh(2 * Math.Sqrt(2 * time * Scan.Slice!.CollinearCut))
                / 4
                * Elementary.Exp(-time * Setup.BornDipoles);
    }

    public override EventSampler Sampler(ShowerModel model, double alphaS)
    {
        CutSettings cut = Cut(alphaS);
        if (cut.NeedsWide || Scan.IsPaired)
        {
            return cut.NeedsWide ? Streamed<Wide>(cut, model) : Streamed<Narrow>(cut, model);
        }

        DipoleShower<Narrow> shower = cut.ShowerOf<Narrow>(model, LnCutoff(cut.AlphaS));
        var collinear = new CollinearCut(Scan.Slice!.CollinearCut, 0);
        return new SliceSampler<Narrow>(
            slice,
            cut,
            shower,
            Start(shower, model, alphaS),
            new TrialGenerator<Narrow>(shower, cut.Coupling, LnCutoff(alphaS), collinear)
        );
    }

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler)
    {
        HistogramLayout layout = LayoutAroundCut(shower, observable, alphaS, Depth, Scan.Window.Above);
        return Scan.IsPaired && sampler is ISliceSampler { Trials: IDipoleStreams streams }
            ? new PairedRecorder(observable, layout, LnCut(alphaS), CascadeOn(streams))
            : new ValueRecorder(observable, layout);
    }

    private SliceSampler<T> Streamed<T>(CutSettings cut, ShowerModel model)
        where T : struct, IReal<T>
    {
        DipoleShower<T> shower = cut.ShowerOf<T>(model, LnCutoff(cut.AlphaS));
        var trials = new StreamedTrials<T>(shower, cut, LnCutoff(cut.AlphaS), Scan.Slice!.CollinearCut);
        return new(slice, cut, shower, Start(shower, model, cut.AlphaS), trials);
    }

    private MatchedStart<T> Start<T>(DipoleShower<T> shower, ShowerModel model, double alphaS)
        where T : struct, IReal<T> =>
        new(shower, SettingsAt(alphaS), model, Scan.Slice!.CollinearCut);

    /// <summary>Whether the reference leaves the slice empty on the trials of the last event. Born dipoles radiate independently.</summary>
    private Func<bool> CascadeOn(IDipoleStreams streams)
    {
        var cascade = new SliceCascade(Scan.Slice!.CollinearCut);
        double time = SliceCascade.EvolutionTime(Scan.Lambda);
        return () =>
            cascade.StaysEmpty(time, streams.BornStream(0), streams.Pace)
            && (Setup.BornDipoles == 1 || cascade.StaysEmpty(time, streams.BornStream(1), streams.Pace));
    }
}
