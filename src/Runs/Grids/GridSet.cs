namespace JetRecoil.Runs;

/// <summary>The grids that a process has read at its start. It holds their bytes, so a file that changes later changes nothing.</summary>
internal sealed class GridSet
{
    private readonly List<GridFile> files = [];

    public IReadOnlyList<GridFile> Files => files;

    /// <summary>For start-up only.</summary>
    /// <exception cref="InvalidDataException">Another grid has its name.</exception>
    public GridFile Add(GridFile file)
    {
        if (Named(file.Name) is not { } known)
        {
            files.Add(known = file);
        }

        return known.Sha256 == file.Sha256
            ? known
            : throw new InvalidDataException($"two different grids have the name {file.Name}. Rename one file.");
    }

    public GridFile? Named(string name) => files.Find(file => file.Name == name);

    public GridFile? WithHash(string sha256) => files.Find(file => file.Sha256 == sha256);

    /// <returns>The grid of a run, or null if it needs none.</returns>
    /// <exception cref="InvalidOperationException">This process lacks it.</exception>
    public GridFile? Of(string? sha256) =>
        sha256 is null
            ? null
            : WithHash(sha256)
                ?? throw new InvalidOperationException($"The grid with the SHA-256 {sha256} is not here.");
}
