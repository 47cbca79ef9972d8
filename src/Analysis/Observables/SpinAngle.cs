namespace JetRecoil.Analysis;

/// <summary>
/// Δψ of each jet's <see cref="SplittingPair"/>, for all secondary splittings or for those with given daughters. As a single
/// number, it is the count of such jets.
/// </summary>
internal sealed class SpinAngle(string name, Daughters? daughters) : Observable(name)
{
    public const int Bins = 12;

    public static IReadOnlyList<SpinAngle> All { get; } =
    [new("spin-all", null), new("spin-gg", Analysis.Daughters.Gluons), new("spin-qq", Analysis.Daughters.QuarkPair)];

    /// <summary>Null for any.</summary>
    public Daughters? Daughters => daughters;

    public static bool IsNamed(string observable) => All.Any(angle => angle.Name == observable);

    public bool Takes(in SplittingPair pair) => (daughters ?? pair.Daughters) == pair.Daughters;

    public override double Measure(AnalysedEvent analysed)
    {
        int jets = 0;
        foreach (SplittingPair pair in analysed.Analysis.SplittingPairs)
        {
            jets += Takes(pair) ? 1 : 0;
        }

        return jets;
    }
}
