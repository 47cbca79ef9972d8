namespace JetRecoil.Analysis;

/// <summary>A gluon of a base event, by its Lund coordinates.</summary>
/// <param name="LnKt">ln(k_t/Q) with respect to the leaf's owner.</param>
/// <param name="Eta">On the primary plane, positive towards the quark or the first Born gluon; on other leaves, positive.</param>
/// <param name="Phi">The azimuth around the leaf's owner, in radians.</param>
/// <param name="Leaf">0 for the primary plane, or n for the leaf of the n-th gluon.</param>
internal sealed record LundGluon(double LnKt, double Eta, double Phi = 0, int Leaf = 0);

/// <summary>The fixed event to which a probe gluon is added. Its gluons are in order of falling k_t.</summary>
internal sealed record BaseEvent(string Name, LundGluon[] Gluons)
{
    public static IReadOnlyList<BaseEvent> BuiltIn { get; } =
    [
        new("one-primary", [new(-30, -15)]),
        new("wide-then-collinear", [new(-30, -10), new(-32, -22, Phi: 1)]),
        new("collinear-then-wide", [new(-30, -22), new(-32, -10, Phi: 1)]),
        new("secondary", [new(-20, -8), new(-40, 18, Phi: 1, Leaf: 1)]),
        new("tertiary", [new(-15, -6), new(-35, 14, Phi: 1, Leaf: 1), new(-52, 22, Phi: 2, Leaf: 2)]),
    ];
}
