using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Cli;

/// <summary>A result folder on disk. It never takes one spec's results over another's.</summary>
internal sealed class OutputFolder(string path)
{
    public string Path { get; } = path;

    public string StatePath => System.IO.Path.Combine(Path, "state");

    public void RefuseOtherResults(RunSpec spec)
    {
        if (StoredSpec() is { } stored && stored.ToJson() != spec.ToJson())
        {
            throw Used(stored, spec);
        }
    }

    public BadInputException Used(RunSpec stored, RunSpec wanted)
    {
        JsonObject before = JsonNode.Parse(stored.ToJson())!.AsObject(), after = JsonNode.Parse(wanted.ToJson())!.AsObject();
        IEnumerable<string> differing = before.Concat(after).Select(field => field.Key).Distinct().Where(field => !JsonNode.DeepEquals(before[field], after[field]));
        return new BadInputException($"The folder {Path} holds a run of a different spec; they differ in {string.Join(", ", differing)}. Choose another --out.");
    }

    public void Write(string relativePath, byte[] content)
    {
        string file = System.IO.Path.Combine(Path, relativePath);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(file)!);
        DurableFile.Write(file, content);
    }

    private RunSpec? StoredSpec()
    {
        string summary = System.IO.Path.Combine(Path, ResultFolder.SummaryFile);
        try
        {
            return File.Exists(summary) ? RunSpec.FromJson(JsonNode.Parse(File.ReadAllBytes(summary))?["spec"]?.ToJsonString() ?? "null") : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException($"{summary} is not a JetRecoil summary, and will not be overwritten. Move it away, or choose another --out.");
        }
    }
}
