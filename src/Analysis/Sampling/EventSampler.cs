namespace JetRecoil.Analysis;

/// <summary>Runs a shower so that it reaches the events that one class of observables needs.</summary>
internal abstract class EventSampler(PartonEvent partons)
{
    /// <summary>The last event.</summary>
    public PartonEvent Event { get; } = partons;

    /// <summary>The logarithm of the factor that all weights have in common.</summary>
    public virtual double LnScale => 0;

    /// <summary>The last event's further weights, if it has any.</summary>
    public virtual VariationWeights? Variations => null;

    /// <summary>Null but at a collider.</summary>
    public virtual BornSampler? Collisions => null;

    /// <summary>Leaves the next event in <see cref="Event"/>, and returns its weight. An event of weight 0 is unfinished.</summary>
    public abstract double Generate(ref RandomSource random);

    /// <summary>An analysis of <see cref="Event"/>, to be reloaded for each.</summary>
    public virtual AnalysedEvent Analyse() => new(Event);
}

/// <summary>A sampler with its shower.</summary>
internal abstract class EventSampler<T> : EventSampler
    where T : struct, IReal<T>
{
    protected EventSampler(DipoleShower<T> shower)
        : base(shower.Momenta.Partons)
    {
        Shower = shower;
        shower.StartBorn();
    }

    protected DipoleShower<T> Shower { get; }
}
