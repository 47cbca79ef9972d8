namespace JetRecoil.Analysis;

/// <summary>Observables that share their events, and how those events are made at each α_s.</summary>
/// <param name="spec">The run.</param>
/// <param name="name">Part of the key of the random numbers, so it never changes.</param>
/// <param name="observables">What is measured on the events.</param>
internal abstract class PointClass(RunSpec spec, string name, Observable[] observables)
{
    public string Name { get; } = name;

    public Observable[] Observables { get; } = observables;

    public virtual double[] Couplings => Spec.AlphaS!;

    /// <summary>The field of the spec that sets <see cref="Couplings"/>.</summary>
    public virtual string CouplingField => "alphaS";

    public virtual string LogarithmAdvice => "L is lambda/alphaS.";

    protected RunSpec Spec { get; } = spec;

    /// <summary>L.</summary>
    public virtual double LnCut(double alphaS) => Spec.LnCut(alphaS);

    /// <summary>The ln k_t at which the shower ends.</summary>
    public abstract double LnCutoff(double alphaS);

    /// <summary>A rough mean, from double logarithms. It sizes chunks, and enters no result.</summary>
    public abstract double ExpectedPartons(double alphaS);

    public virtual double ExpectedWork(double alphaS) => Point.WorkOf(ExpectedPartons(alphaS));

    public abstract EventSampler Sampler(IRecoilScheme scheme, double alphaS);

    public abstract IRecorder Recorder(string shower, Observable observable, double alphaS, double lnScale);

    protected CutSettings Cut(double alphaS) => new(Spec.Process, Spec.Colour, alphaS, LnCut(alphaS), Spec.Window!);

    /// <summary>Quarter e-folds of ln V, with L as an edge.</summary>
    protected double[] EdgesAroundCut(double alphaS, double below, double above)
    {
        const int PerEFold = 4;
        int first = -(int)(below * PerEFold),
            last = (int)(above * PerEFold);
        return [.. Enumerable.Range(first, last - first + 1).Select(step => LnCut(alphaS) + (double)step / PerEFold)];
    }

    /// <summary>One bin per count, up to several times the mean.</summary>
    protected double[] CountEdges(double alphaS) =>
        [
            .. Enumerable
                .Range(0, Math.Min(16 + 4 * (int)ExpectedPartons(alphaS), SpecLimits.BinsPerHistogram) + 1)
                .Select(count => (double)count),
        ];

    protected double PartonsOfFullShower(double alphaS) =>
        2 + BornDipoles * (Math.Cosh(Growth(alphaS, 0, LnCutoff(alphaS))) - 1);

    /// <summary>ν = depth × √(2 C_A α/π): a gluon becomes about cosh ν partons over that many e-folds.</summary>
    protected double Growth(double alphaS, double lnKtTop, double lnKtBottom) =>
        (lnKtTop - lnKtBottom)
        * Math.Sqrt(2 * new RunningCoupling(alphaS, Spec.Colour).SoftRate((lnKtTop + lnKtBottom) / 2));

    protected double BornDipoles => Spec.Process == BornProcess.GG ? 2 : 1;
}
