using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Cli;

/// <summary>A result folder on disk. It never takes one spec's results over another's.</summary>
internal sealed class OutputFolder(string path)
{
    public string Location { get; } = path;

    public string StatePath => Path.Combine(Location, "state");

    private bool HasState => Directory.Exists(StatePath);

    /// <summary>Makes the folder, unless it holds results that those of this spec must not replace.</summary>
    public void Prepare(RunSpec spec, bool mayExtend, bool partial = false, bool fromState = false)
    {
        RefuseIf(Holds(RunComparison.FileName), "a comparison");
        if (Stored() is var (stored, storedIsPartial, _, seeds))
        {
            RefuseIf(seeds is not null, "merged results");

            // A run that goes on from the folder's state keeps its events, whatever its goal.
            spec = spec.Following(stored);
            bool losesEvents = !storedIsPartial && !(fromState && HasState) && SpecGrowth.AsksForLess(stored, spec);
            if (
                stored.ToJson() != spec.ToJson()
                && !(mayExtend && !losesEvents && SpecGrowth.Obstacle(stored, spec) is null)
            )
            {
                throw Used(stored, spec);
            }

            if (partial && !storedIsPartial)
            {
                throw new BadInputException(
                    $"The folder {Location} holds complete results, which partial ones will not replace. Choose another --out."
                );
            }
        }

        Create();
    }

    /// <summary>A sum replaces only a sum that it includes.</summary>
    public void PrepareForSum(RunResults sum)
    {
        RefuseIf(Holds(RunComparison.FileName), "a comparison");
        RefuseIf(HasState, "a run of its own");
        if (Stored() is var (stored, storedIsPartial, _, seeds))
        {
            RefuseIf(seeds is null, "a run of its own");
            RefuseIf(
                seeds!.Except(sum.Seeds!).Any()
                    || SpecGrowth.Obstacle(stored, sum.Spec with { Seed = stored.Seed }) is not null,
                "merged results that this sum does not include"
            );
            RefuseIf(
                !storedIsPartial && (!sum.Complete || SpecGrowth.AsksForLess(stored, sum.Spec)),
                "more than this sum"
            );
        }

        Create();
    }

    /// <summary>A comparison replaces only one of the same runs, which may have grown since.</summary>
    public void PrepareForComparison(RunComparison both)
    {
        RefuseIf(HasState || Holds(ResultFolder.SummaryFile), "a run's results");
        bool IsBefore(JsonNode? stored, ComparedRun run) => SpecGrowth.Obstacle(SpecOf(stored), run.Run.Spec) is null;
        RefuseIf(
            Holds(RunComparison.FileName)
                && !Read(
                    RunComparison.FileName,
                    stored => IsBefore(stored["a"], both.A) && IsBefore(stored["b"], both.B)
                ),
            "a comparison of other runs"
        );
        Create();
    }

    /// <summary>Whether it has complete results that these partial ones are no step on from, as after a fetch.</summary>
    public bool HoldsMoreThan(RunResults partial) =>
        Stored() is (var stored, false, double cpuSeconds, _)
        && (stored.ToJson() == partial.Spec.ToJson() || cpuSeconds > partial.CpuSeconds);

    public BadInputException Used(RunSpec stored, RunSpec wanted)
    {
        string differing = string.Join(", ", SpecDifference.Between(stored, wanted).Select(one => one.Field));
        string advice =
            !HasState ? "."
            : SpecGrowth.Obstacle(stored, wanted) is { } obstacle ? $". It cannot be extended: {obstacle}"
            : ", or go on from its events with 'run --extend'.";
        return new BadInputException(
            $"The folder {Location} holds a run of a different spec; they differ in {differing}. Choose another --out{advice}"
        );
    }

    public Task WriteAsync(string relativePath, Func<Stream, Task> write)
    {
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Location)),
            file = Path.GetFullPath(relativePath, root);
        if (
            Path.GetRelativePath(root, file) is var inside
            && (inside.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(inside))
        )
        {
            throw new IOException($"The result file {SpecProblem.Quote(relativePath)} would lie outside {Location}.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        return DurableFile.WriteAsync(file, write);
    }

    private static RunSpec SpecOf(JsonNode? run) => RunSpec.FromJson(run?["spec"]?.ToJsonString() ?? "null");

    private bool Holds(string file) => File.Exists(Path.Combine(Location, file));

    private void Create() => CommonOptions.AtUsersPath(Location, () => Directory.CreateDirectory(Location));

    private void RefuseIf(bool holds, string what)
    {
        if (holds)
        {
            throw new BadInputException($"The folder {Location} holds {what}. Choose another --out.");
        }
    }

    private StoredSummary? Stored() =>
        Holds(ResultFolder.SummaryFile)
            ? Read(ResultFolder.SummaryFile, stored =>
                new StoredSummary(
                    SpecOf(stored),
                    (bool?)stored["partial"] ?? false,
                    (double?)stored["cpuSeconds"] ?? 0,
                    stored["seeds"]?.Deserialize<long[]>()
                )
            )
            : null;

    private T Read<T>(string name, Func<JsonNode, T> understand)
    {
        string file = Path.Combine(Location, name);
        try
        {
            return understand(JsonNode.Parse(File.ReadAllBytes(file)) ?? throw new JsonException());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{file} is not a JetRecoil {Path.GetFileNameWithoutExtension(name)}, and will not be overwritten. Move it away, or choose another --out."
            );
        }
    }

    private sealed record StoredSummary(RunSpec Spec, bool Partial, double CpuSeconds, long[]? Seeds);
}
