namespace JetRecoil.Tests;

/// <summary>A collider's shower, with the parts that begin its events.</summary>
internal sealed class Collisions
{
    public const double SqrtS = 13000;

    private readonly PlainShower<Narrow> plain;

    /// <summary>At a tiny coupling, the toy densities are the same at all scales.</summary>
    public Collisions(
        BornProcess process,
        double alphaS,
        DensityGrid? grid = null,
        string shower = "jet-recoil",
        (double, double)? masses = null
    )
    {
        (double least, double most) = masses ?? (process == BornProcess.Higgs ? (125, 125) : (66, 116));
        Collider = new(SqrtS, process == BornProcess.Higgs ? 125 : 91.2, least, most, Cutoff: 1.5) { Grid = grid };
        var settings = new ShowerSettings(process, ColourScheme.Segment, alphaS, LnCutoff: -1);
        plain = new(settings, ShowerModels.Named(shower), CollinearCut.None, collider: Collider);
        Density = HardestDensity.Of(Shower, process, settings.Colour);
        Hardest = new(Shower, Density, double.PositiveInfinity, weights: null);
    }

    public Collider Collider { get; }

    public DipoleShower<Narrow> Shower => plain.Shower;

    public PartonEvent Partons => Shower.Builder.Partons;

    public double CrossSection => plain.Collisions!.CrossSection.Value;

    public HardestDensity Density { get; }

    public HardestEmission<Narrow> Hardest { get; }

    public void DrawBorn(ref RandomSource random)
    {
        Shower.StartBorn();
        plain.Collisions!.Draw(Partons, ref random);
    }
}
