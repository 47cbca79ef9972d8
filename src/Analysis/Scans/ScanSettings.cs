using System.Runtime.CompilerServices;

namespace JetRecoil.Analysis;

/// <summary>The multiplicity's own scan, at fixed ξ = α_s L².</summary>
internal sealed record MultiplicitySpec(double Xi, double[] AlphaS, double? Precision = null)
{
    /// <summary>The paper's.</summary>
    public const double DefaultXi = 5;

    public double LnCut(double alphaS) => -Math.Sqrt(Xi / alphaS);
}

/// <summary>The slice leaves out emissions beyond this rapidity from a dipole end.</summary>
internal sealed record SliceSpec(double CollinearCut = 8, double? Precision = null);

/// <summary>The paper's all-order test: δ at several α_s, for one λ.</summary>
internal sealed record ScanSettings(
    Setup Setup,
    ShowerModel[] Showers,
    Observable[] Observables,
    double[] AlphaS,
    double Lambda,
    WindowSpec Window,
    Effort Effort
)
{
    /// <summary>The multiplicity's δ is no ratio but a number like h₂, about 5, so its errors are this much larger.</summary>
    private const double MultiplicityScale = 100;

    /// <summary>The slice's events cost several times those of a shape, and fewer of them pass.</summary>
    private const double SliceScaleAtLimit = 3;

    /// <summary>About one event in a hundred falls in any one bin of Δψ₁₂, where a wrong recoil shows by tens of per cent.</summary>
    private const double DeltaPsiScale = 5;

    /// <summary>
    /// By default a₂/a₀ then has an error of 0.002, 0.003 and 0.005, which takes about equally many events, and twice that as its
    /// tolerance. Its size is 0.025, 0.05 and 0.6, so no run within the tolerance can take it for zero.
    /// </summary>
    private static readonly Dictionary<string, (double Precision, double Tolerance)> SpinScales = new()
    {
        ["spin-all"] = (4, 0.4),
        ["spin-gg"] = (6, 0.6),
        ["spin-qq"] = (10, 1),
    };

    /// <summary>The history has no partner, and a wrong evolution shows in it by per cents.</summary>
    private const double HistoryScale = 5;

    /// <summary>In a field, <c>with</c> would carry a solution over to another λ.</summary>
    private static readonly ConditionalWeakTable<ScanSettings, CollinearSpin> SpinReferences = [];

    /// <summary>Null if the multiplicity is not among the observables.</summary>
    public MultiplicitySpec? Multiplicity { get; init; }

    /// <summary>Null if the slice is not among the observables.</summary>
    public SliceSpec? Slice { get; init; }

    /// <summary>Null if <c>ptX</c> is not among the observables.</summary>
    public SingletPtSpec? SingletPt { get; init; }

    /// <summary>Whether this is one of the scans that <c>ptX</c> has for itself.</summary>
    public bool IsOfSingletPt => Observables is [Analysis.SingletPt];

    /// <summary>The largest error at which δ(0) can be called consistent with zero.</summary>
    public double Tolerance { get; init; } = VerdictRule.DefaultTolerance;

    /// <summary>Set for one λ of a run at the limit: each event is then recorded together with its partner's outcome.</summary>
    public bool IsPaired { get; init; }

    /// <summary>The multiplicity's mean is then taken with a control variate, and a refused shower does not end the run.</summary>
    public bool IsOnCard { get; init; }

    /// <summary>Set on a card: a test that is in doubt at its precision goes on by this rule.</summary>
    public SecondLooks? Looks { get; init; }

    /// <summary>Ends the names of the points, to tell apart those of several λ.</summary>
    public string KeySuffix => IsPaired ? Invariant($"/lambda={Lambda}") : "";

    public NllResummation Resummation => Setup.ResummationAt(Lambda);

    public LegResummation HistoryReference => new(Setup.Born, Setup.Colour, Lambda);

    public CollinearSpin SpinReference =>
        SpinReferences.GetValue(this, scan => new(scan.Setup.Process, scan.Setup.Colour, scan.Lambda));

    /// <summary>One scan for each λ, of all observables but <c>ptX</c>; and then those of <c>ptX</c>.</summary>
    public IEnumerable<ScanSettings> Parts(IEnumerable<double> lambdas)
    {
        Observable[] others = [.. Observables.Where(one => one is not Analysis.SingletPt)];
        return lambdas
            .Where(_ => others is not [])
            .Select(lambda => this with { Lambda = lambda, Observables = others })
            .Concat(SingletPt?.ScansOf(this) ?? []);
    }

    public IEnumerable<ScanSettings> Parts() => Parts([Lambda]);

    public Observable Observable(string name) => Observables.First(observable => observable.Name == name);

    /// <summary>That of the largest coupling, where matching matters most.</summary>
    private CutSettings HardestCut => Cut(AlphaS.Max(), LnCut(AlphaS.Max()));

    /// <summary>L = λ/α_s. It is a bin edge, so all who sum up to it must compute the same bits.</summary>
    public double LnCut(double alphaS) => Lambda / alphaS;

    public CutSettings Cut(double alphaS, double lnCut) =>
        new(Setup.Born, Setup.Colour, alphaS, lnCut, Window) { Matching = Setup.Matching, Spin = Setup.Spin };

    /// <summary>What the window leaves out.</summary>
    public IEnumerable<Bias> WindowBiases(Observable observable) =>
        [
            .. KnownBiases.OfWindow(observable, Window, Resummation),
            .. KnownBiases.OfSoftCut(observable, Window, Setup, Lambda),
            .. KnownBiases.OfMatching(observable, HardestCut),
        ];

    public bool LacksSecondBranching(Observable observable) => KnownBiases.LacksSecondBranching(observable, HardestCut);

    public double? PrecisionOf(string observable) =>
        Effort.Precision is not { } precision
            ? null
            : observable switch
            {
                Analysis.Multiplicity.SpecName => Multiplicity!.Precision ?? MultiplicityScale * precision,
                Analysis.Slice.SpecName => Slice!.Precision ?? (IsPaired ? SliceScaleAtLimit : 1) * precision,
                DeltaPsi.SpecName => DeltaPsiScale * precision,
                _ when Observable(observable) is SpinAngle => SpinScales[observable].Precision * precision,
                _ when Observable(observable) is BeamHistory => HistoryScale * precision,
                _ => precision,
            };

    public double ToleranceOf(string observable) =>
        Observable(observable) switch
        {
            Analysis.Multiplicity => MultiplicityScale * Tolerance,
            SpinAngle => SpinScales[observable].Tolerance * Tolerance,
            _ => Tolerance,
        };
}
