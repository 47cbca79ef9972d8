using System.Text.Json;
using System.Text.Json.Nodes;

namespace JetRecoil.Gateway;

internal sealed record Example(string Name, string Spec);

/// <summary>The repository's example specs and their schema, built into the program.</summary>
internal static class Examples
{
    private const string Folder = "examples/",
        Extension = ".yaml";

    /// <summary>The quick one comes first.</summary>
    public static IReadOnlyList<Example> All { get; } =
    [
        .. typeof(Examples)
            .Assembly.GetManifestResourceNames()
            .Where(name =>
                name.StartsWith(Folder, StringComparison.Ordinal) && name.EndsWith(Extension, StringComparison.Ordinal)
            )
            .Select(name => new Example(name[Folder.Length..^Extension.Length], Resource(name)))
            .OrderBy(example => example.Name != "quick")
            .ThenBy(example => example.Name, StringComparer.Ordinal),
    ];

    /// <summary>With the names of these plug-ins' showers and observables.</summary>
    public static string Schema(IReadOnlyList<PluginRecord> plugins)
    {
        string text = Resource($"{Folder}spec.schema.json");
        if (plugins is [])
        {
            return text;
        }

        JsonNode schema = JsonNode.Parse(text)!;
        void Add(string list, string name) => schema["$defs"]![list]!["enum"]!.AsArray().Add(name);
        foreach (PluginRecord plugin in plugins)
        {
            Array.ForEach(plugin.Showers, shower => Add("shower", shower.Name));
            Array.ForEach(plugin.Observables, observable => Add("observable", observable.Name));
        }

        return JsonSerializer.Serialize(schema, JsonFormat.Indented) + "\n";
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
