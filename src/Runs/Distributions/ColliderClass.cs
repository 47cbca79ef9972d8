namespace JetRecoil.Runs;

/// <summary>Unweighted events of proton collisions, measured in the laboratory.</summary>
internal sealed class ColliderClass(RunSpec spec, Catalogue catalogue)
    : DistributionClass(spec, catalogue, Invariant($"sqrtS={spec.SqrtS}/cutoff={spec.Cutoff}"))
{
    /// <summary>Names of auxiliary histograms, of which only the mean counts. So a summary needs no grid.</summary>
    public const string CrossSection = "cross-section",
        CrossSectionError = "cross-section-error",
        OverBound = "over-bound";

    private readonly GridSet grids = catalogue.Grids;

    /// <exception cref="InvalidOperationException">This process lacks the grid.</exception>
    public Collider Collider => Spec.ToCollider(grids.Of(Spec.PdfSha256)?.Grid);

    /// <summary>Legs radiate over a wider range of rapidity than the partons of a decay.</summary>
    public override double ExpectedPartons(double alphaS) => 3 + base.ExpectedPartons(alphaS);

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        new UnweightedSampler<Narrow>(
            new PlainShower<Narrow>(SettingsAt(alphaS), model, CollinearCut.None, Spec.Variations is true, Collider)
        );

    /// <summary>That of a decay has the same weights, and needs no grid.</summary>
    public override EventSampler IdleSampler(ShowerModel model, double alphaS) =>
        new UnweightedSampler<Narrow>(
            new PlainShower<Narrow>(
                SettingsAt(alphaS) with
                {
                    Process = BornProcess.QQ,
                    Matching = default,
                },
                model,
                CollinearCut.None,
                Spec.Variations is true
            )
        );

    public override IEnumerable<IRecorder> Recorders(string shower, double alphaS, EventSampler sampler)
    {
        ValueRecorder Tally(string name, Func<AnalysedEvent, double> value) =>
            new(
                new LabObservable(name, value),
                new HistogramLayout(shower, name, alphaS, AxisKind.Value, []).Auxiliary([0])
            );
        return
        [
            Tally(CrossSection, _ => sampler.Collisions!.CrossSection.Value),
            Tally(CrossSectionError, _ => sampler.Collisions!.CrossSection.Error),
            Tally(OverBound, analysed => analysed.Partons.WasOverBound ? 1 : 0),
            .. base.Recorders(shower, alphaS, sampler),
        ];
    }

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler) =>
        base.Recorder(shower, observable is JetPt jet ? jet.With(Spec.JetRadius!.Value) : observable, alphaS, sampler);

    protected override double[] DefaultEdges(Observable observable, double alphaS)
    {
        (double sqrtS, _, double least, double most, _) = Spec.ToCollider(null);
        double widest = Math.Ceiling(Elementary.Log(sqrtS / least));
        return observable switch
        {
            JetPt => Binning.Logarithmic(1, 1000, 30),
            _ when observable == LabObservable.Pt => Binning.Logarithmic(0.1, 1000, DefaultBins),
            _ when observable == LabObservable.PhiStar => Binning.Logarithmic(1e-3, 10, DefaultBins),
            _ when observable == LabObservable.Rapidity => Binning.Linear(-widest, widest, DefaultBins),
            _ when observable == LabObservable.Mass => most < 3 * least
                ? Binning.Linear(least, most, 50)
                : Binning.Logarithmic(least, most, 50),
            _ => base.DefaultEdges(observable, alphaS),
        };
    }
}
