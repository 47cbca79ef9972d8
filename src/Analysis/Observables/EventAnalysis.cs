namespace JetRecoil.Analysis;

/// <summary>What lies behind an <see cref="AnalysedEvent"/>, and what built-in observables read.</summary>
internal sealed class EventAnalysis<T> : IEventAnalysis
    where T : struct, IReal<T>
{
    /// <summary>A user's shape sees the cut at this value: far enough under 1 to be in the limit, and safe to raise to a power.</summary>
    private const double ShownCut = 1.0 / (1L << 60);

    private readonly FlatEvent<T> flat = new();
    private readonly CambridgeClustering<T> cambridge = new();
    private readonly BeamJets<T> beamJets = new();
    private readonly ThrustHemispheres<T> hemispheres;
    private readonly TreeClustering<T> durham;
    private readonly SplittingPairs<T> pairs;
    private readonly Hemisphere shownForward;
    private readonly Hemisphere shownBackward;
    private Declustering[] shownPrimaries = [];
    private FourVector[]? aboutThrustAxis;
    private LabFrame? lab;
    private BeamJets<T>? antiKt;
    private bool inLab;
    private bool antiKtClustered;
    private bool clustered;
    private bool divided;
    private bool durhamClustered;
    private bool paired;
    private bool clusteredAboutBeams;

    public EventAnalysis(Momenta<T> momenta, AnalysedEvent shown)
    {
        Whole = shown;
        Momenta = momenta;
        hemispheres = new ThrustHemispheres<T>(momenta);
        durham = new TreeClustering<T>(momenta, byAngle: false);
        pairs = new SplittingPairs<T>(momenta);
        shownForward = new Hemisphere(hemispheres.Forward);
        shownBackward = new Hemisphere(hemispheres.Backward);
    }

    public Momenta<T> Momenta { get; }

    /// <summary>As a user's observable sees it.</summary>
    public AnalysedEvent Whole { get; }

    public double LnCut { private get; set; }

    public CambridgeClustering<T> Cambridge
    {
        get
        {
            if (!clustered)
            {
                RequireDecay();
                cambridge.Run(flat);
                clustered = true;
            }

            return cambridge;
        }
    }

    /// <summary>Of an event with legs.</summary>
    public ReadOnlySpan<BeamMomentum<T>> BeamJets
    {
        get
        {
            if (!clusteredAboutBeams)
            {
                beamJets.Run(flat);
                clusteredAboutBeams = true;
            }

            return beamJets.All;
        }
    }

    public LabFrame Lab
    {
        get
        {
            lab ??= new();
            if (!inLab)
            {
                lab.Load(flat, Momenta.Partons.Singlet);
                inLab = true;
            }

            return lab;
        }
    }

    public TreeClustering<T> Durham
    {
        get
        {
            if (!durhamClustered)
            {
                durham.Start();
                durhamClustered = true;
            }

            return durham;
        }
    }

    public ReadOnlySpan<SplittingPair> SplittingPairs
    {
        get
        {
            if (!paired)
            {
                pairs.Run();
                paired = true;
            }

            return pairs.Found;
        }
    }

    /// <summary>True for one event in 32 or so, by the last digits of a parton's energy.</summary>
    private bool IsSampled => BitConverter.DoubleToInt64Bits(Momenta[Momenta.Count - 1].Energy.Mantissa) % 32 == 1;

    public Hemisphere<T> Forward => Divided(hemispheres.Forward);

    public Hemisphere<T> Backward => Divided(hemispheres.Backward);

    public Hemisphere ShownForward => Divided(shownForward);

    public Hemisphere ShownBackward => Divided(shownBackward);

    public ReadOnlySpan<Declustering> ShownPrimaries
    {
        get
        {
            ReadOnlySpan<Declustering<T>> steps = Cambridge.Primaries;
            if (shownPrimaries.Length < steps.Length)
            {
                shownPrimaries = new Declustering[2 * steps.Length + 64];
            }

            for (int i = 0; i < steps.Length; i++)
            {
                shownPrimaries[i] = new Declustering(
                    new Declustering<Wide>(Wide.Of(Momenta.ShownQ * steps[i].SoftEnergy), Wide.Of(steps[i].Chord2))
                );
            }

            return shownPrimaries.AsSpan(0, steps.Length);
        }
    }

    public void Reload()
    {
        clustered = divided = durhamClustered = paired = clusteredAboutBeams = inLab = antiKtClustered = false;
        aboutThrustAxis = null;
        flat.Load(Momenta);
    }

    /// <summary>Of an event with legs.</summary>
    public ReadOnlySpan<BeamMomentum<T>> AntiKtJets(double radius)
    {
        if (antiKt?.Radius != radius)
        {
            (antiKt, antiKtClustered) = (new(radius, isAntiKt: true), false);
        }

        if (!antiKtClustered)
        {
            antiKt.Run(flat);
            antiKtClustered = true;
        }

        return antiKt.All;
    }

    public BeamMomentum<T> AboutBeams(int parton) => BeamMomentum<T>.Of(flat, parton);

    public FourVector[] AboutThrustAxis() => aboutThrustAxis ??= ThrustFrame.Of(Forward, Backward);

    public double Shown(Observable builtIn) => AsDouble.Term(Momenta.ShownQ * builtIn.Measure(this), builtIn.Name);

    public double LnValue(Observable observable)
    {
        if (observable is MomentumShape shape)
        {
            // The check costs several measurements.
            return shape.Survey.LnValue(AboutThrustAxis(), checkDigits: IsSampled);
        }

        T value = observable.Measure(this);
        return double.IsFinite(value.Mantissa) && value.Mantissa >= 0
            ? T.Log(value / observable.Normalisation)
            : throw new ArithmeticException(Invariant($"{observable.Name} is {value.ToDouble()}"));
    }

    /// <summary>
    /// Measures an observable that is written in doubles. A wide event is shown to it in a unit of energy that brings the
    /// cut into range. That is right only if the value is proportional to the unit, so a second unit checks it.
    /// </summary>
    public T MeasureInDoubles(Observable observable)
    {
        const double Change = 1.0 / 16;
        const double Rounding = 1e-6;
        if (typeof(T) == typeof(Narrow))
        {
            return observable.Measure(Whole);
        }

        T unit = ShownCut * T.Exp(-LnCut);
        double value = MeasureWith(observable, unit);
        return Math.Abs(MeasureWith(observable, Change * unit) / Change - value) > Rounding * (value + ShownCut)
            ? throw new OverflowException(
                $"a double cannot hold {observable.Name} at this coupling, and its value is not proportional to the "
                    + "momenta, so no other unit helps. Choose alphaS of at least |lambda|/300."
            )
            : value / unit;
    }

    private double MeasureWith(Observable observable, T shownQ)
    {
        Momenta.ShownQ = shownQ;
        try
        {
            return observable.Measure(Whole);
        }
        finally
        {
            Momenta.ShownQ = 1;
        }
    }

    private void RequireDecay()
    {
        if (Momenta.Partons.HasLegs)
        {
            throw new InvalidOperationException("An event with incoming partons has no hemispheres and no two jets.");
        }
    }

    private TSide Divided<TSide>(TSide side)
    {
        if (!divided)
        {
            RequireDecay();
            hemispheres.Run(flat);
            divided = true;
        }

        return side;
    }
}
