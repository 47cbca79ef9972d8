namespace JetRecoil.Analysis;

/// <summary>An allowed range of a number, and how to say so.</summary>
internal readonly record struct Allowed(Func<double, bool> Holds, string Description)
{
    public static Allowed Between(double least, double most) =>
        new(x => x >= least && x <= most, Invariant($"from {least} to {most}"));

    public static Allowed Positive(double most) =>
        new(x => x > 0 && x <= most, Invariant($"positive and at most {most}"));
}
