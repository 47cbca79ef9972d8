namespace JetRecoil.Shower;

/// <summary>The Born event: two partons back to back, with total energy Q = 1. They go out, or come in and make a colour singlet.</summary>
public enum BornProcess
{
    /// <summary>A quark along +z and an antiquark along −z.</summary>
    QQ,

    /// <summary>Two gluons, as in H → gg.</summary>
    GG,

    /// <summary>A quark comes in along +z and an antiquark along −z, as in qq̄ → Z.</summary>
    DrellYan,

    /// <summary>Two gluons come in, as in gg → H.</summary>
    Higgs,
}

/// <summary>How the quark's colour factor is treated.</summary>
public enum ColourScheme
{
    /// <summary>C_F = C_A/2 everywhere.</summary>
    Leading,

    /// <summary>C_F = 4/3, for emissions whose angular-ordered jet holds an odd number of quarks.</summary>
    Segment,
}

/// <summary>How the first branchings are made.</summary>
public enum MatchingScheme
{
    /// <summary>Like any other.</summary>
    None,

    /// <summary>With the exact matrix element for three partons. Every weight stays 1.</summary>
    Nlo,

    /// <summary>As <see cref="Nlo"/>, and the second one with the exact matrix element for four partons. For jet recoil and a quark pair.</summary>
    FourPartons,
}

/// <summary>What defines a shower, apart from its recoil scheme.</summary>
/// <param name="Process">The Born event.</param>
/// <param name="Colour">The colour scheme.</param>
/// <param name="AlphaS">α_s(Q).</param>
/// <param name="LnCutoff">ln(k_t/Q) at which the evolution ends; negative.</param>
public sealed record ShowerSettings(BornProcess Process, ColourScheme Colour, double AlphaS, double LnCutoff)
{
    /// <summary>The first branching of any built-in shower can be matched, if no partons come in.</summary>
    public MatchingScheme Matching { get; init; }

    /// <summary>Whether gluons' polarisations correlate the azimuths of collinear splittings. Any shower can have that, if no partons come in.</summary>
    public bool Spin { get; init; }

    /// <summary>The momentum fraction of each incoming Born parton, from 10⁻⁵ to 0.9.</summary>
    public double BornX { get; init; } = Born.DefaultX;

    /// <summary>The PDG id of the quark in <see cref="BornProcess.DrellYan"/>, from 1 to 5.</summary>
    public int BornFlavour { get; init; } = Born.Up;

    internal Born Born => new(Process, BornX, BornFlavour);
}
