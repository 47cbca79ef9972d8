using System.IO.Compression;

namespace JetRecoil.Gateway;

/// <summary>What a run has found so far.</summary>
internal static class ResultEndpoints
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        RouteGroupBuilder run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/summary", async (string id, RunService service) => (await service.ResultsAsync(id)).Summarise())
            .WithSummary("Points, fits and verdicts, as in summary.json");
        run.MapGet("/histograms", HistogramsAsync)
            .WithSummary("Histograms, one row per bin")
            .Produces<HistogramTable>()
            .WithQuery(
                ("format", "json, parquet, csv or yoda."),
                ("shower", "Only this shower."),
                ("observable", "Only this observable."),
                ("alphaS", "Only this coupling."),
                ("lambda", "Only this λ.")
            );
        run.MapGet("/fixed-order", async (string id, RunService service) =>
                FixedOrderData.Of(await service.ResultsAsync(id))
            )
            .WithSummary("The probes of a fixed-order run, as in fixed-order.json");
        run.MapGet("/plots", async (string id, RunService service) => (await FiguresAsync(id, service)).Keys.ToArray())
            .WithSummary("The names of the figures");
        run.MapGet("/plots/{file}", PlotAsync).WithSummary("A figure, as NAME.svg or NAME.png");
        run.MapGet("/archive", ArchiveAsync).WithSummary("The whole result folder, as a zip file");
    }

    private static async Task<IResult> HistogramsAsync(string id, HttpRequest request, RunService service)
    {
        RunSpec spec = await service.SpecAsync(id);
        (HistogramFormat format, HistogramFilter filter) = request.ReadQuery(
            ["format", "shower", "observable", "alphaS", "lambda"],
            query =>
                (
                    query.Choice<HistogramFormat>("format") ?? HistogramFormat.Json,
                    new HistogramFilter(
                        query.Name("shower", spec.Showers),
                        query.Name("observable", spec.Observables ?? []),
                        query.Real("alphaS", OneOf([.. spec.Couplings()])),
                        query.Real("lambda", OneOf(spec.Lambda ?? []))
                    )
                )
        );
        byte[] bytes = await service.ExportAsync(id, format, filter);
        return format switch
        {
            HistogramFormat.Json => Results.Bytes(bytes, "application/json"),
            HistogramFormat.Csv => Results.File(bytes, "text/csv", "histograms.csv"),
            HistogramFormat.Yoda => Results.File(bytes, "text/plain", "histograms.yoda"),
            _ => Results.File(bytes, "application/vnd.apache.parquet", "histograms.parquet"),
        };
    }

    private static Allowed OneOf(double[] values) =>
        new(values.Contains, values is [] ? "left out for this run" : $"one of {string.Join(", ", values)}");

    private static async Task<IResult> PlotAsync(string id, string file, RunService service)
    {
        Dictionary<string, Func<Figure>> figures = await FiguresAsync(id, service);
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

    private static async Task<IResult> ArchiveAsync(string id, RunService service)
    {
        RunResults results = await service.ResultsAsync(id);
        var bytes = new MemoryStream();
        await using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            await foreach ((string path, byte[] content) in ResultFolder.FilesAsync(results))
            {
                await using Stream entry = await zip.CreateEntry(path, CompressionLevel.Fastest).OpenAsync();
                await entry.WriteAsync(content);
            }
        }

        bytes.Position = 0;
        return Results.File(bytes, "application/zip", $"jetrecoil-{id}.zip");
    }

    private static async Task<Dictionary<string, Func<Figure>>> FiguresAsync(string id, RunService service)
    {
        RunResults results = await service.ResultsAsync(id);
        return Figures.Of(results, results.Summarise()).ToDictionary();
    }
}
