using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Cli;

/// <summary>A result folder on disk. It never takes one spec's results over another's.</summary>
internal sealed class OutputFolder(string path)
{
    public string Location { get; } = path;

    public string StatePath => Path.Combine(Location, "state");

    /// <summary>Makes the folder, unless it holds results that those of this spec must not replace.</summary>
    public void Prepare(RunSpec spec, bool mayExtend, bool partial = false)
    {
        if (Stored() is var (stored, storedIsPartial))
        {
            spec = spec.WithEdgesOf(stored);
            if (
                stored.ToJson() != spec.ToJson()
                && !(mayExtend && StatisticsFields.ExtensionObstacle(stored, spec) is null)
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

    public BadInputException Used(RunSpec stored, RunSpec wanted)
    {
        JsonObject before = JsonNode.Parse(stored.ToJson())!.AsObject(),
            after = JsonNode.Parse(wanted.ToJson())!.AsObject();
        IEnumerable<string> differing = before
            .Concat(after)
            .Select(field => field.Key)
            .Distinct()
            .Where(field => !JsonNode.DeepEquals(before[field], after[field]));
        string extend =
            StatisticsFields.ExtensionObstacle(stored, wanted) is null && Directory.Exists(StatePath)
                ? ", or go on from its events with 'run --extend'"
                : "";
        return new BadInputException(
            $"The folder {Location} holds a run of a different spec; they differ in {string.Join(", ", differing)}. Choose another --out{extend}."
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

    private (RunSpec Spec, bool Partial)? Stored()
    {
        string summary = Path.Combine(Location, ResultFolder.SummaryFile);
        try
        {
            JsonNode? stored = File.Exists(summary)
                ? JsonNode.Parse(File.ReadAllBytes(summary)) ?? throw new JsonException()
                : null;
            return stored is null
                ? null
                : (RunSpec.FromJson(stored["spec"]?.ToJsonString() ?? "null"), (bool?)stored["partial"] ?? false);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException(
                $"{summary} is not a JetRecoil summary, and will not be overwritten. Move it away, or choose another --out."
            );
        }
    }
}
