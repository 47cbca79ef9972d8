using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Cli;

/// <summary>A result folder on disk. It never takes one spec's results over another's.</summary>
internal sealed class OutputFolder(string path)
{
    public string Path { get; } = path;

    public string StatePath => System.IO.Path.Combine(Path, "state");

    /// <summary>Makes the folder, unless it holds results that those of this spec must not replace.</summary>
    public void Prepare(RunSpec spec, bool mayExtend, bool partial = false)
    {
        if (Stored() is var (stored, storedIsPartial))
        {
            if (stored.ToJson() != spec.ToJson() && !(mayExtend && StatisticsFields.ExtensionObstacle(stored, spec) is null))
            {
                throw Used(stored, spec);
            }

            if (partial && !storedIsPartial)
            {
                throw new BadInputException($"The folder {Path} holds complete results, which partial ones will not replace. Choose another --out.");
            }
        }

        CommonOptions.AtUsersPath(Path, () => Directory.CreateDirectory(Path));
    }

    public BadInputException Used(RunSpec stored, RunSpec wanted)
    {
        JsonObject before = JsonNode.Parse(stored.ToJson())!.AsObject(), after = JsonNode.Parse(wanted.ToJson())!.AsObject();
        IEnumerable<string> differing = before.Concat(after).Select(field => field.Key).Distinct().Where(field => !JsonNode.DeepEquals(before[field], after[field]));
        string extend = StatisticsFields.ExtensionObstacle(stored, wanted) is null && Directory.Exists(StatePath) ? ", or go on from its events with 'run --extend'" : "";
        return new BadInputException($"The folder {Path} holds a run of a different spec; they differ in {string.Join(", ", differing)}. Choose another --out{extend}.");
    }

    public void Write(string relativePath, byte[] content)
    {
        string root = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(Path)), file = System.IO.Path.GetFullPath(relativePath, root);
        if (System.IO.Path.GetRelativePath(root, file) is var inside && (inside.StartsWith("..", StringComparison.Ordinal) || System.IO.Path.IsPathRooted(inside)))
        {
            throw new IOException($"The result file {SpecProblem.Quote(relativePath)} would lie outside {Path}.");
        }

        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(file)!);
        DurableFile.Write(file, content);
    }

    private (RunSpec Spec, bool Partial)? Stored()
    {
        string summary = System.IO.Path.Combine(Path, ResultFolder.SummaryFile);
        try
        {
            JsonNode? stored = File.Exists(summary) ? JsonNode.Parse(File.ReadAllBytes(summary)) ?? throw new JsonException() : null;
            return stored is null ? null : (RunSpec.FromJson(stored["spec"]?.ToJsonString() ?? "null"), (bool?)stored["partial"] ?? false);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException($"{summary} is not a JetRecoil summary, and will not be overwritten. Move it away, or choose another --out.");
        }
    }
}
