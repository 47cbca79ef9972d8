namespace JetRecoil.Analysis;

/// <summary>A <see cref="Collision"/> at a collider. It has only distributions, and they are measured in the laboratory.</summary>
internal sealed class ProtonCollision(params Observable[] ofLeptons) : Collision
{
    public static ProtonCollision DrellYan { get; } = new(LabObservable.Mass, LabObservable.PhiStar);

    public static ProtonCollision Higgs { get; } = new();

    public override IReadOnlyList<Observable> InScans => [];

    public override IReadOnlyList<Observable> OnlyAtTheLimit => [];

    public override IReadOnlyList<Observable> OnlyInDistributions { get; } =
    [LabObservable.Pt, LabObservable.Rapidity, .. ofLeptons, .. JetPt.All, new PartonCount()];
}
