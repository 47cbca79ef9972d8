namespace JetRecoil.Analysis;

/// <summary>An event with its jets and axes. Each is found when first asked for, and shared by all observables.</summary>
public sealed class AnalysedEvent
{
    /// <summary>Analyses the event that <paramref name="partons"/> holds now.</summary>
    public AnalysedEvent(PartonEvent partons)
    {
        Partons = partons;
        Analysis = partons.Momenta is Momenta<Narrow> narrow
            ? new EventAnalysis<Narrow>(narrow, this)
            : new EventAnalysis<Wide>((Momenta<Wide>)partons.Momenta, this);
        Reload();
    }

    /// <summary>The partons.</summary>
    public PartonEvent Partons { get; }

    /// <summary>The primary Lund declusterings of the two Cambridge jets, following the more energetic branch.</summary>
    public ReadOnlySpan<Declustering> PrimaryDeclusterings => Analysis.ShownPrimaries;

    /// <summary>One thrust hemisphere.</summary>
    public Hemisphere Forward => Analysis.ShownForward;

    /// <summary>The other thrust hemisphere.</summary>
    public Hemisphere Backward => Analysis.ShownBackward;

    internal IEventAnalysis Analysis { get; }

    /// <summary>Call this after the shower has made its next event.</summary>
    /// <exception cref="ArithmeticException">A momentum is not finite.</exception>
    public void Reload() => Analysis.Reload();
}

/// <summary>An analysis in either number type, in doubles.</summary>
internal interface IEventAnalysis
{
    ReadOnlySpan<Declustering> ShownPrimaries { get; }

    Hemisphere ShownForward { get; }

    Hemisphere ShownBackward { get; }

    ReadOnlySpan<SplittingPair> SplittingPairs { get; }

    /// <summary>Of an event at a collider.</summary>
    LabFrame Lab { get; }

    /// <summary>L: where a user's shape must be accurate, though doubles cannot hold all of its range.</summary>
    double LnCut { set; }

    void Reload();

    /// <summary>For a <see cref="MomentumShape"/>.</summary>
    FourVector[] AboutThrustAxis();

    /// <summary>The value of a built-in observable.</summary>
    double Shown(Observable builtIn);

    /// <summary>ln V, as the tests of accuracy cut on it: with V divided by its normalisation. It is −∞ for V = 0.</summary>
    /// <exception cref="ArithmeticException">V is negative or not finite.</exception>
    double LnValue(Observable observable);
}
