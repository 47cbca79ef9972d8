namespace JetRecoil.Runs;

/// <summary>Adds runs that differ only in their seeds. The sums are exact, so their order plays no part.</summary>
internal static class RunMerger
{
    /// <param name="runs">Each with what to call it in an error. They are read one at a time.</param>
    /// <exception cref="InvalidDataException">They cannot be added.</exception>
    public static RunResults Merge(IEnumerable<(string Name, RunResults Results)> runs)
    {
        Dictionary<long, string> bySeed = [];
        (string Name, RunResults Results)? sum = null;
        foreach ((string name, RunResults run) in runs)
        {
            if (sum is var (first, before) && Differences(before, run) is [_, ..] differences)
            {
                throw new InvalidDataException(
                    $"{first} and {name} differ in more than the seed: {string.Join(", ", differences)}."
                );
            }

            foreach (long seed in run.Seeds ?? [run.Spec.Seed ?? throw NoSeed(name)])
            {
                if (!bySeed.TryAdd(seed, name))
                {
                    throw new InvalidDataException(
                        Invariant(
                            $"{bySeed[seed]} and {name} both hold seed {seed}, so the same events would count twice."
                        )
                    );
                }
            }

            sum = sum is var (oldest, soFar) ? (oldest, Add(soFar, run, name)) : (name, run);
        }

        return sum!.Value.Results with
        {
            Seeds = [.. bySeed.Keys.Order()],
        };
    }

    /// <summary>A name is only a label, which a batch job often sets to its own.</summary>
    public static SpecDifference[] BesideSeed(RunSpec one, RunSpec other) =>
        SpecDifference.Between(one, other.Following(one) with { Seed = one.Seed, Name = one.Name });

    private static string[] Differences(RunResults one, RunResults other) =>
        [
            .. BesideSeed(one.Spec, other.Spec).Select(difference => difference.ToString()),
            .. PhysicsVersion.AreSame(one.Physics, other.Physics)
                ? (string[])[]
                :
                [
                    $"the physics version ({SpecProblem.Printable(one.Physics)} against {SpecProblem.Printable(other.Physics)})",
                ],
        ];

    private static InvalidDataException NoSeed(string name) =>
        new($"{name} is a fixed-order run, which draws no random numbers. There is nothing to add.");

    private static RunResults Add(RunResults sum, RunResults run, string name)
    {
        try
        {
            PointResult Both(PointResult own, PointResult other) =>
                other.Events == 0 ? own : own.InLayoutOf(other).Merge(other);
            return (run.Spec.Seed < sum.Spec.Seed ? run : sum) with
            {
                Points =
                    sum.Points.Count == run.Points.Count
                        ? [.. sum.Points.Zip(run.Points, Both)]
                        : throw new InvalidOperationException("It has another number of points."),
                CpuSeconds = sum.CpuSeconds + run.CpuSeconds,
                Complete = sum.Complete && run.Complete,
                Physics = PhysicsVersion.IsMixed(run.Physics) ? run.Physics : sum.Physics,
            };
        }
        catch (InvalidOperationException error)
        {
            string advice = sum.Complete && run.Complete ? "" : " Let the runs complete first.";
            throw new InvalidDataException($"{name} does not fit the runs before it. {error.Message}{advice}");
        }
    }
}
