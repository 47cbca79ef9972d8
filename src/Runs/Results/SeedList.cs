using System.Globalization;
using System.Text.RegularExpressions;

namespace JetRecoil.Runs;

/// <summary>Seeds as text, in the form of Slurm's --array, so that one list serves both: 1-20,25.</summary>
internal static partial class SeedList
{
    private const int MostSeeds = 100_000,
        MostSpeltOut = 20,
        LongestBrief = 200;

    /// <exception cref="FormatException">It is no such list.</exception>
    public static long[] Parse(string text)
    {
        SortedSet<long> seeds = [];
        foreach (string item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            GroupCollection parts = Range().Match(item).Groups;
            long? Number(int i) => parts[i].Success ? long.Parse(parts[i].Value, CultureInfo.InvariantCulture) : null;
            if (Number(1) is not { } first || Number(2) < first || Number(3) == 0)
            {
                throw new FormatException($"{SpecProblem.Quote(item)} is neither a seed nor a range such as 1-100.");
            }

            for (long seed = first; seed <= (Number(2) ?? first) && seeds.Count <= MostSeeds; seed += Number(3) ?? 1)
            {
                seeds.Add(seed);
            }
        }

        return seeds.Count <= MostSeeds
            ? [.. seeds]
            : throw new FormatException(Invariant($"lists over {MostSeeds} seeds."));
    }

    public static string Text(IEnumerable<long> seeds, string separator = ",") =>
        string.Join(
            separator,
            seeds
                .Distinct()
                .Order()
                .Index()
                .GroupBy(each => each.Item - each.Index, each => each.Item)
                .Select(row => string.Join('-', ((long[])[row.First(), row.Last()]).Distinct()))
        );

    /// <summary>For a caption or a warning.</summary>
    public static string Brief(long[] seeds) =>
        seeds.Length <= MostSpeltOut ? string.Join(", ", seeds)
        : Text(seeds, ", ") is { Length: <= LongestBrief } ranges ? ranges
        : "as in summary.json";

    [GeneratedRegex(@"\A([0-9]{1,18})(?:-([0-9]{1,18})(?::([0-9]{1,18}))?)?\z")]
    private static partial Regex Range();
}
