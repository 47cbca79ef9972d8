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
        if (Stored() is var (stored, storedIsPartial, _))
        {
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

        CommonOptions.AtUsersPath(Location, () => Directory.CreateDirectory(Location));
    }

    /// <summary>Whether it has complete results that these partial ones are no step on from, as after a fetch.</summary>
    public bool HoldsMoreThan(RunResults partial) =>
        Stored() is (var stored, false, double cpuSeconds)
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

    private (RunSpec Spec, bool Partial, double CpuSeconds)? Stored()
    {
        string summary = Path.Combine(Location, ResultFolder.SummaryFile);
        try
        {
            JsonNode? stored = File.Exists(summary)
                ? JsonNode.Parse(File.ReadAllBytes(summary)) ?? throw new JsonException()
                : null;
            return stored is null
                ? null
                : (
                    RunSpec.FromJson(stored["spec"]?.ToJsonString() ?? "null"),
                    (bool?)stored["partial"] ?? false,
                    (double?)stored["cpuSeconds"] ?? 0
                );
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{summary} is not a JetRecoil summary, and will not be overwritten. Move it away, or choose another --out."
            );
        }
    }
}
