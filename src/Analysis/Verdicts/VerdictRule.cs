namespace JetRecoil.Analysis;

internal static class VerdictRule
{
    public static Verdict Of(double delta0, double error) =>
        (Math.Abs(delta0) / error) switch
        {
            < 2 => Verdict.Consistent,
            < 4 => Verdict.Tension,
            _ => Verdict.Inconsistent,
        };
}
