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

    public static string Schema => Resource($"{Folder}spec.schema.json");

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Examples).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
