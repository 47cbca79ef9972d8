namespace JetRecoil.Runs;

/// <summary>The fields <c>pdf</c> and <c>pdfSha256</c>. The second is filled in; a spec that has it already pins the grid.</summary>
internal static class PdfFields
{
    public const string Hash = "pdfSha256";

    private const int LongestPath = 4096;

    public static RunSpec Bind(SpecSection root, RunSpec spec, Catalogue catalogue)
    {
        string written = root.Label("pdf", LongestPath) ?? GridPaths.Toy;
        string? pin = root.Label(Hash)?.ToLowerInvariant();
        if (SpecNames.AreSame(written, GridPaths.Toy))
        {
            if (pin is not null)
            {
                root.Report(Hash, "is for a real set, and pdf is toy. Leave it out.");
            }
        }
        else if (!root.Has("sqrtS"))
        {
            root.Report(
                "pdf",
                $"{SpecProblem.Quote(written)} is not toy, and a real set needs sqrtS, in kind: distributions."
            );
        }
        else if (
            pin is not null
            && (pin == catalogue.StoredGrid || IsLoadedUnderOtherName(pin, written, catalogue.Grids))
        )
        {
            return spec with { Pdf = GridPaths.NameOf(written), PdfSha256 = pin };
        }
        else if (Find(root, written, catalogue) is { } file)
        {
            if (pin is not null && pin != file.Sha256)
            {
                root.Report(
                    Hash,
                    $"is not that of the grid {file.Name} here, {file.Sha256}. "
                        + "Leave it out, or give --pdf the run's own file."
                );
            }

            return spec with { Pdf = file.Name, PdfSha256 = file.Sha256 };
        }

        return spec with { Pdf = GridPaths.Toy };
    }

    /// <summary>A copy of a run's file may have any name. But a name that is loaded always means its own grid.</summary>
    private static bool IsLoadedUnderOtherName(string pin, string written, GridSet grids) =>
        grids.Named(written) is null && grids.WithHash(pin) is not null;

    private static GridFile? Find(SpecSection root, string written, Catalogue catalogue)
    {
        GridSet grids = catalogue.Grids;
        try
        {
            return grids.Named(written)
                ?? (
                    catalogue.OpensGrids
                        ? grids.Add(GridPaths.Read(written))
                        : throw new InvalidDataException(NotLoaded(written, grids))
                );
        }
        catch (InvalidDataException error)
        {
            root.Report("pdf", error.Message);
            return null;
        }
    }

    private static string NotLoaded(string written, GridSet grids) =>
        $"{SpecProblem.Quote(written)} is not loaded, and a gateway opens no file that a spec names. It has "
        + string.Join(", ", grids.Files.Select(file => file.Name).Prepend(GridPaths.Toy))
        + ". For another set, start 'jetrecoil serve' and the workers with --pdf SET, and write its name.";
}
