namespace JetRecoil.Reports;

/// <summary>What the events of one file have in common.</summary>
internal sealed class EventSample(RunSpec spec, ShowerPoint point)
{
    public ShowerPoint Point => point;

    public BornOrientation Born { get; } = new(spec.Process, spec.Energy!.Value);

    public bool IsQuarkPair => spec.Process == BornProcess.QQ;

    /// <summary>The PDG id of the Z or the Higgs boson.</summary>
    public int Boson => IsQuarkPair ? 23 : 25;

    /// <summary>In GeV.</summary>
    public double Energy => spec.Energy!.Value;

    /// <summary>In GeV.</summary>
    public double Cutoff => spec.Cutoff!.Value;

    public IReadOnlyList<ScaleVariation> Variations => spec.Variations is true ? ScaleVariation.All : [];

    /// <summary>It holds only names and numbers, which need no escaping.</summary>
    public string Description =>
        Invariant($"{point.Key}, {spec.Process.ToName()}, {spec.Colour.ToName()} colour, ")
        + (spec.Matching is { } matching ? $"matching {matching.ToName()}, " : "")
        + (spec.Spin is true ? "spin correlations, " : "")
        + Invariant($"seed {spec.Seed}")
        + string.Concat(spec.Plugins?.Select(plugin => $", plug-in {plugin.Sha256}") ?? []);
}
