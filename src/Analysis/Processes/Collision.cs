namespace JetRecoil.Analysis;

/// <summary>Two partons come in and make a colour singlet: Drell-Yan or Higgs production. Its observables are about the beams.</summary>
internal class Collision : Reaction
{
    public static Collision Instance { get; } = new();

    public override IReadOnlyList<Observable> InScans { get; } =
    [
        new SingletPt(),
        .. from beta in (double[])[0, 0.5, 1]
        from form in (IdealForm[])[IdealForm.Sum, IdealForm.Maximum]
        select new BeamJetShape(beta, form),
        new BeamSlice(),
        .. BeamHistory.All,
    ];

    public override IReadOnlyList<Observable> OnRequest => [];

    public override IReadOnlyList<Observable> OnlyAtTheLimit { get; } = [new BeamDeltaPsi(lnCut: 0)];

    public override IReadOnlyList<Observable> OnlyInDistributions { get; } = [new PartonCount()];

    public override IReadOnlyList<Observable> OfSpin => [];

    /// <summary>Those see hemispheres and declusterings, which an event with legs does not have.</summary>
    public override bool TakesOwnObservables => false;

    public override NllResummation Resummation(Born born, ColourScheme colour, double lambda) =>
        new LegResummation(born, colour, lambda);
}
