using System.IO.Compression;

namespace JetRecoil.Gateway;

/// <summary>What a run has found so far.</summary>
internal static class ResultEndpoints
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        RouteGroupBuilder run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/summary", async (string id, ISiloAccess silo) => (await silo.Runs.ResultsAsync(id)).Summarise())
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
        run.MapGet("/fixed-order", async (string id, ISiloAccess silo) =>
                FixedOrderData.Of(await silo.Runs.ResultsAsync(id))
            )
            .WithSummary("The probes of a fixed-order run, as in fixed-order.json");
        run.MapGet("/archive", ArchiveAsync).WithSummary("The whole result folder, as a zip file");
    }

    private static async Task<IResult> HistogramsAsync(string id, HttpRequest request, ISiloAccess silo)
    {
        RunSpec spec = await silo.Runs.SpecAsync(id);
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
        RunResults results = await silo.Runs.StoredResultsAsync(id);
        (string type, string? name) = format switch
        {
            HistogramFormat.Json => ("application/json", null),
            HistogramFormat.Csv => ("text/csv", "histograms.csv"),
            HistogramFormat.Yoda => ("text/plain", "histograms.yoda"),
            _ => ("application/vnd.apache.parquet", "histograms.parquet"),
        };
        return Streamed(request, output => HistogramFiles.WriteAsync(output, results, format, filter), type, name);
    }

    /// <summary>Through the response's pipe, which also takes the few synchronous writes that the libraries make.</summary>
    private static IResult Streamed(HttpRequest request, Func<Stream, Task> write, string type, string? name) =>
        Results.Stream(_ => write(request.HttpContext.Response.BodyWriter.AsStream(leaveOpen: true)), type, name);

    private static Allowed OneOf(double[] values) =>
        new(values.Contains, values is [] ? "left out for this run" : $"one of {string.Join(", ", values)}");

    private static async Task<IResult> ArchiveAsync(string id, HttpRequest request, ISiloAccess silo)
    {
        RunResults results = await silo.Runs.StoredResultsAsync(id);
        return Streamed(request, output => ZipAsync(results, output), "application/zip", $"jetrecoil-{id}.zip");
    }

    private static async Task ZipAsync(RunResults results, Stream output)
    {
        // Disposing writes the directory, which must not follow a failure: the archive would pass for whole.
        ZipArchive zip = await ZipArchive.CreateAsync(output, ZipArchiveMode.Create, leaveOpen: true, null);
        foreach ((string path, Func<Stream, Task> write) in ResultFolder.Files(results))
        {
            await using Stream entry = await zip.CreateEntry(path, CompressionLevel.Fastest).OpenAsync();
            await write(entry);
        }

        await zip.DisposeAsync();
    }
}
