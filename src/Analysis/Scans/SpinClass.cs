namespace JetRecoil.Analysis;

/// <summary>The angles between two collinear splittings, from unweighted events without their soft emissions.</summary>
internal sealed class SpinClass(ScanSettings scan, Observable[] angles) : ScanClass(scan, "spin", angles)
{
    /// <summary>A splitting's k_t on the Lund plane is at most twice the shower's.</summary>
    private const double Depth = 2;

    /// <summary>The jets are clustered along the tree, and most trials are refused.</summary>
    private const double Overhead = 1.5;

    private double Time => CollinearSpin.Time(Scan.Lambda);

    private HardCollinearCut Kept => HardCollinearCut.For(Scan.Window, Time);

    public override double LnCutoff(double alphaS) => LnCut(alphaS) - Depth;

    /// <summary>A gluon emits 2 C_A t partons per unit of ln z. The last factor counts its descendants that are hard enough to do so too.</summary>
    public override double ExpectedPartons(double alphaS)
    {
        double perEFold = 2 * QcdConstants.CA * Time;
        double generations = Elementary.Cosh(Math.Sqrt(perEFold * Elementary.Log(0.5 / Kept.LeastEnergy)));
        return 2 + Setup.BornDipoles * perEFold * -Elementary.Log(Kept.SoftestZ) * generations;
    }

    public override double WorkFactor(double alphaS) => Overhead * base.WorkFactor(alphaS);

    public override EventSampler Sampler(ShowerModel model, double alphaS) =>
        Cut(alphaS).NeedsWide ? SamplerIn<Wide>(model, alphaS) : SamplerIn<Narrow>(model, alphaS);

    public override IRecorder Recorder(string shower, Observable observable, double alphaS, EventSampler sampler)
    {
        var layout = new HistogramLayout(shower, observable.Name, alphaS, AxisKind.Value, SpinRecorder.DefaultEdges)
        {
            Lambda = Scan.Lambda,
        };
        return new SpinRecorder((SpinAngle)observable, layout, LnCut(alphaS));
    }

    private HardCollinearSampler<T> SamplerIn<T>(ShowerModel model, double alphaS)
        where T : struct, IReal<T>
    {
        DipoleShower<T> shower = Cut(alphaS).ShowerOf<T>(model);
        var start = new MatchedStart<T>(shower, SettingsAt(alphaS), model);
        return new(shower, start, Cut(alphaS).Coupling, LnCutoff(alphaS), Kept);
    }
}
