namespace JetRecoil.Analysis;

/// <summary>The built-in global event shapes. In the limit they are paired with ideal emissions, which makes their test far sharper.</summary>
public static class EventShapes
{
    /// <summary>All of them.</summary>
    public static IReadOnlyList<EventShape> All { get; } =
    [.. Observables.InScans.Concat(Observables.OnRequest).OfType<EventShape>()];

    /// <summary>The shape of this name, as it is spelt in results.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static EventShape Named(string name) =>
        All.FirstOrDefault(shape => shape.Name == name)
        ?? throw new ArgumentException(
            $"The built-in shapes are {string.Join(", ", All.Select(shape => shape.Name))}.",
            nameof(name)
        );
}
