namespace JetRecoil.Analysis;

/// <summary>What is measured on the singlet of an event at a collider, with no cuts. Dimensionful values are in GeV.</summary>
internal sealed class LabObservable(string name, Func<AnalysedEvent, double> measure) : Observable(name)
{
    public static LabObservable Pt { get; } = new(SingletPt.SpecName, analysed => analysed.Analysis.Lab.Singlet.Pt);

    public static LabObservable Rapidity { get; } = new("yX", analysed => analysed.Analysis.Lab.Singlet.Rapidity);

    public static LabObservable Mass { get; } = new("mX", analysed => analysed.Partons.Singlet.Mass);

    public static LabObservable PhiStar { get; } = new("phistar", analysed => PhiStarOf(analysed.Analysis.Lab));

    public override double Measure(AnalysedEvent analysed) => measure(analysed);

    /// <summary>φ* = tan((π − Δφ)/2)/cosh(Δη/2), between two massless leptons.</summary>
    private static double PhiStarOf(LabFrame lab)
    {
        (LabMomentum a, LabMomentum b) = (lab.Lepton(-1), lab.Lepton(1));
        (double sine, double cosine) = (Math.Abs(a.X * b.Y - a.Y * b.X), a.X * b.X + a.Y * b.Y);
        double tangent = cosine < 0 ? sine / (a.Pt * b.Pt - cosine) : (a.Pt * b.Pt + cosine) / sine;
        return tangent / Elementary.Cosh(0.5 * (a.Rapidity - b.Rapidity));
    }
}

/// <summary>The p_t in GeV of the anti-k_t jet of some rank, at any rapidity; 0 if there are fewer jets.</summary>
internal sealed class JetPt(int rank, double radius = JetPt.UsualRadius)
    : BuiltInObservable(Invariant($"ptJet{rank}")),
        IJetResolution
{
    public const double UsualRadius = 0.4;

    private const int Ranks = 4;

    public static JetPt[] All { get; } = [.. Enumerable.Range(1, Ranks).Select(rank => new JetPt(rank))];

    public int Jets => rank - 1;

    public JetPt With(double radius) => new(rank, radius);

    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        Span<double> hardest = stackalloc double[Ranks];
        foreach (ref readonly BeamMomentum<T> jet in analysis.AntiKtJets(radius))
        {
            double pt = jet.Across.Norm.ToDouble();
            foreach (ref double held in hardest)
            {
                (held, pt) = (Math.Max(held, pt), Math.Min(held, pt));
            }
        }

        return analysis.Momenta.Partons.Singlet.Mass * hardest[rank - 1];
    }
}
