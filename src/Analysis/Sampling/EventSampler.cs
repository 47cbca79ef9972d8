namespace JetRecoil.Analysis;

/// <summary>Runs a shower so that it reaches the events that one class of observables needs.</summary>
internal abstract class EventSampler(DipoleShower shower)
{
    public DipoleShower Shower { get; } = shower;

    /// <summary>The logarithm of the factor that all weights have in common.</summary>
    public virtual double LnScale => 0;

    /// <summary>Leaves the next event in the shower, and returns its weight. An event of weight 0 is unfinished.</summary>
    public abstract double Generate(ref RandomSource random);
}
