namespace JetRecoil.Analysis;

/// <summary>The Durham y_cut over which an event has no more than <paramref name="jets"/> jets; 0 if it has no more partons.</summary>
internal sealed class DurhamResolution(int jets)
    : BuiltInObservable(Invariant($"durham{jets}{jets + 1}")),
        IJetResolution
{
    /// <summary>In a spec, this stands for all of a process's resolutions, from which the jet rates follow.</summary>
    public const string Group = "jet-rates";

    public static DurhamResolution[] All { get; } = [new(2), new(3), new(4), new(5)];

    public int Jets { get; } = jets;

    /// <summary>A later merge can have a smaller y than an earlier one, so this is a maximum.</summary>
    internal override T Measure<T>(EventAnalysis<T> analysis)
    {
        T largest = default;
        foreach (JetMerge<T> merge in analysis.Durham.Merges[..Math.Max(analysis.Momenta.Count - Jets, 0)])
        {
            largest = T.Max(largest, merge.Step.Y);
        }

        return largest;
    }
}
