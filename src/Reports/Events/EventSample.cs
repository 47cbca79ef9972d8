namespace JetRecoil.Reports;

/// <summary>What the events of one file have in common.</summary>
internal sealed class EventSample(RunSpec spec, ShowerPoint point)
{
    private (double, double)? crossSection;

    public ShowerPoint Point => point;

    /// <summary>Null at a collider.</summary>
    public BornOrientation? Born { get; } = spec.SqrtS is null ? new(spec.Process, spec.Energy!.Value) : null;

    /// <summary>Null for a decay.</summary>
    public Collider? Collider { get; } = (point.Class as ColliderClass)?.Collider;

    /// <summary>In pb.</summary>
    public (double Value, double Error) CrossSection =>
        crossSection ??= Born is null ? point.CreateSampler().Collisions!.CrossSection : (Born.CrossSection, 0);

    public ColourScheme Colour => spec.Colour;

    public bool IsQuarkPair => spec.Process == BornProcess.QQ;

    /// <summary>The PDG id of the Z or the Higgs boson.</summary>
    public int Boson { get; } = spec.ToBorn().HasGluons ? 25 : 23;

    /// <summary>The PDG id of the negative lepton, and its mass in GeV; null if there is none.</summary>
    public (int PdgId, double Mass)? Lepton =>
        spec.Lepton is { } flavour ? ((int)flavour, flavour == LeptonFlavour.E ? 0.000511 : 0.10566) : null;

    /// <summary>Of both beams, in GeV.</summary>
    public double Energy => spec.SqrtS ?? spec.Energy!.Value;

    /// <summary>In GeV.</summary>
    public double Cutoff => spec.Cutoff!.Value;

    public IReadOnlyList<ScaleVariation> Variations => spec.Variations is true ? ScaleVariation.All : [];

    /// <summary>It holds only names and numbers, which need no escaping.</summary>
    public string Description =>
        Invariant($"{point.Key}, {spec.Process.ToName()}, {spec.Colour.ToName()} colour, ")
        + (spec.Pdf is null ? "" : $"densities {spec.Pdf}{(spec.PdfSha256 is null ? "" : $" {spec.PdfSha256}")}, ")
        + (spec.Matching is { } matching ? $"matching {matching.ToName()}, " : "")
        + (spec.Spin is true ? "spin correlations, " : "")
        + Invariant($"seed {spec.Seed}")
        + string.Concat(spec.Plugins?.Select(plugin => $", plug-in {plugin.Sha256}") ?? []);
}
