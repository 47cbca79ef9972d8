namespace JetRecoil.Analysis;

/// <summary>A kind of process, with the observables that its events have and the references that go with them.</summary>
internal abstract class Reaction
{
    /// <summary>Those of a scan by default.</summary>
    public abstract IReadOnlyList<Observable> InScans { get; }

    /// <summary>Known to every kind of run, but in no default list.</summary>
    public abstract IReadOnlyList<Observable> OnRequest { get; }

    /// <summary>They have no fit in α_s.</summary>
    public abstract IReadOnlyList<Observable> OnlyAtTheLimit { get; }

    public abstract IReadOnlyList<Observable> OnlyInDistributions { get; }

    /// <summary>Those that test spin correlations.</summary>
    public abstract IReadOnlyList<Observable> OfSpin { get; }

    /// <summary>Whether a user's observable can be measured.</summary>
    public abstract bool TakesOwnObservables { get; }

    public IEnumerable<Observable> All =>
        [.. OnRequest, .. InScans, .. OnlyInDistributions, .. OnlyAtTheLimit, .. OfSpin];

    /// <summary>By rising number of jets.</summary>
    public IEnumerable<IJetResolution> JetResolutions => OnlyInDistributions.OfType<IJetResolution>();

    public static Reaction Of(Born born, bool atCollider = false) =>
        !born.HasLegs ? Decay.Instance
        : !atCollider ? Collision.Instance
        : born.HasGluons ? ProtonCollision.Higgs
        : ProtonCollision.DrellYan;

    public abstract NllResummation Resummation(Born born, ColourScheme colour, double lambda);
}
