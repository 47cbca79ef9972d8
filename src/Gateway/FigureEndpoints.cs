namespace JetRecoil.Gateway;

/// <summary>A run's figures.</summary>
internal static class FigureEndpoints
{
    public static void MapFigures(this RouteGroupBuilder api)
    {
        RouteGroupBuilder run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/plots", async (string id, ISiloAccess silo) => (await FiguresAsync(id, silo)).Keys.ToArray())
            .WithSummary("The names of the figures");
        run.MapGet("/plots/{file}", PlotAsync).WithSummary("A figure, as NAME.svg or NAME.png");
    }

    private static async Task<IResult> PlotAsync(string id, string file, ISiloAccess silo)
    {
        Dictionary<string, Func<Figure>> figures = await FiguresAsync(id, silo);
        string extension = Path.GetExtension(file);
        if (
            extension is not (".svg" or ".png")
            || !figures.TryGetValue(file[..^extension.Length], out Func<Figure>? draw)
        )
        {
            throw new ServiceException(
                Fault.NotFound,
                $"There is no figure {SpecProblem.Quote(file)}. As .svg or .png, this run has: {string.Join(", ", figures.Keys)}."
            );
        }

        using Figure figure = draw();
        return extension == ".svg"
            ? Results.Bytes(figure.ToSvg(), "image/svg+xml")
            : Results.Bytes(figure.ToPng(), "image/png");
    }

    private static async Task<Dictionary<string, Func<Figure>>> FiguresAsync(string id, ISiloAccess silo)
    {
        RunResults results = await silo.Runs.ResultsAsync(id);
        return Figures.Of(results, results.Summarise()).ToDictionary();
    }
}
