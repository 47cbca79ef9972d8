namespace JetRecoil.Analysis;

/// <summary>An event with its jets and axes. Each is found when first asked for, and shared by all observables.</summary>
public sealed class AnalysedEvent
{
    private readonly FlatEvent flat = new();
    private readonly CambridgeClustering cambridge = new();
    private readonly ThrustHemispheres hemispheres = new();
    private readonly TreeClustering durham;
    private bool clustered,
        divided,
        durhamClustered;

    /// <summary>Analyses the event that <paramref name="partons"/> holds now.</summary>
    public AnalysedEvent(PartonEvent partons)
    {
        Partons = partons;
        durham = new TreeClustering(partons, byAngle: false);
        Reload();
    }

    /// <summary>The partons.</summary>
    public PartonEvent Partons { get; }

    /// <summary>The primary Lund declusterings of the two Cambridge jets, following the more energetic branch.</summary>
    public ReadOnlySpan<Declustering> PrimaryDeclusterings => Cambridge.Primaries;

    /// <summary>One thrust hemisphere.</summary>
    public Hemisphere Forward => Hemispheres.Forward;

    /// <summary>The other thrust hemisphere.</summary>
    public Hemisphere Backward => Hemispheres.Backward;

    internal CambridgeClustering Cambridge
    {
        get
        {
            if (!clustered)
            {
                cambridge.Run(flat);
                clustered = true;
            }

            return cambridge;
        }
    }

    internal TreeClustering Durham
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

    private ThrustHemispheres Hemispheres
    {
        get
        {
            if (!divided)
            {
                hemispheres.Run(flat);
                divided = true;
            }

            return hemispheres;
        }
    }

    /// <summary>Call this after the shower has made its next event.</summary>
    /// <exception cref="ArithmeticException">A momentum is not finite.</exception>
    public void Reload()
    {
        clustered = divided = durhamClustered = false;
        flat.Load(Partons);
    }
}
