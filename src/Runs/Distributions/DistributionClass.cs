namespace JetRecoil.Runs;

/// <summary>Unweighted events at a physical energy, on which every observable is measured.</summary>
internal class DistributionClass(RunSpec spec, Catalogue catalogue, string name)
    : PointClass(spec.ToSetup(), name, [.. spec.Observables!.Select(catalogue.Observable)])
{
    public const int MostStrips = 24;

    protected const int DefaultBins = 40;

    protected RunSpec Spec { get; } = spec;

    private double Lowest => Elementary.Log(Spec.Cutoff!.Value / Spec.Energy!.Value);

    /// <summary>Of a shape, in units of Q. Legs bring in more energy than the singlet keeps.</summary>
    private double Largest => Setup.Born.HasLegs ? 10 : 1;

    public static DistributionClass Of(RunSpec spec, Catalogue catalogue) =>
        spec.SqrtS is null
            ? new DistributionClass(spec, catalogue, Invariant($"Q={spec.Energy}/cutoff={spec.Cutoff}"))
            : new ColliderClass(spec, catalogue);

    public override double LnCutoff(double alphaS) => Lowest;

    public override double ExpectedPartons(double alphaS) => PartonsOfFullShower(alphaS);

    /// <summary>All observables, with the exact thrust axis, cost several times the shower.</summary>
    public override double ExpectedWork(double alphaS) => base.ExpectedWork(alphaS) * (1 + ExpectedPartons(alphaS) / 8);

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        new UnweightedSampler<Narrow>(
            new PlainShower<Narrow>(SettingsAt(alphaS), model, CollinearCut.None, Spec.Variations is true)
        );

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler)
    {
        var layout = new HistogramLayout(shower, observable.Name, alphaS, AxisKind.Value, Edges(observable, alphaS));
        return observable switch
        {
            LundDensity => new LundRecorder(layout with { Axis = AxisKind.LnValue }, EtaEdges(), sampler.Variations),
            SpinAngle angle => new SpinRecorder(angle, layout, double.NegativeInfinity, sampler.Variations),
            Multiplicity => new ValueRecorder(new Multiplicity(Spec.YCut!.Value), layout, sampler.Variations),
            _ => new ValueRecorder(observable, layout, sampler.Variations),
        };
    }

    public double[] Edges(Observable observable, double alphaS) =>
        Spec.Bins?.GetValueOrDefault(observable.Name) ?? DefaultEdges(observable, alphaS);

    /// <summary>Logarithmic bins reach down to about what one gluon at the cutoff would give.</summary>
    protected virtual double[] DefaultEdges(Observable observable, double alphaS) =>
        observable switch
        {
            EventShape { Unfitness: null, ForOneGluon: var form } => Binning.Logarithmic(
                Elementary.Exp(Math.Max(form.Power * (1 + form.Beta) * Lowest, -600)) / 2,
                Largest,
                DefaultBins
            ),
            DurhamResolution => Binning.Logarithmic(Elementary.Exp(2 * Lowest) / 4, 0.4, DefaultBins),
            Slice => Binning.Logarithmic(Elementary.Exp(Lowest) / 2, Largest, DefaultBins),
            BeamHistory history => history.Edges(Setup.Born),
            LundDensity => Binning.Linear(Math.Floor(Lowest) - 0.5, -0.5, 20),
            SpinAngle => SpinRecorder.DefaultEdges,
            Multiplicity or PartonCount or QuarkCount => CountEdges(alphaS),
            _ => Binning.Linear(0, 1, DefaultBins),
        };

    /// <summary>The closest of three jets are at most 120° apart, so η is over −0.55.</summary>
    private double[] EtaEdges()
    {
        double width = 0.25 * Math.Ceiling(4 * (1 - Lowest) / (MostStrips - 2));
        int strips = (int)Math.Ceiling((0.5 - Lowest) / width) + 2;
        return Binning.Linear(-2 * width, (strips - 2) * width, strips);
    }
}
