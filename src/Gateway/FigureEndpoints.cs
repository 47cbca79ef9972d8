using System.Text.Json;
using Microsoft.Net.Http.Headers;

namespace JetRecoil.Gateway;

/// <summary>Figures, each drawn when it is first asked for, and again only when its runs have changed.</summary>
internal static class FigureEndpoints
{
    private const long CacheBytes = 32 << 20;

    private static readonly FigureCache Cache = new(CacheBytes);

    public static void MapFigures(this RouteGroupBuilder api)
    {
        RouteGroupBuilder run = api.MapGroup("/runs/{id}").WithTags("Results");
        run.MapGet("/plots", (string id, ISiloAccess silo, HttpRequest request) => NamesAsync(OfRun(id, silo), request))
            .WithSummary("The names of the figures")
            .Produces<string[]>();
        run.MapGet(
                "/plots/{file}",
                (string id, string file, ISiloAccess silo, HttpRequest request) =>
                    FileAsync(OfRun(id, silo), file, request)
            )
            .WithSummary("A figure, as NAME.svg, NAME.png or NAME.pdf");

        RouteGroupBuilder both = api.MapGroup("/runs/{a}/compare/{b}").WithTags("Results");
        both.MapGet(
                "/plots",
                (string a, string b, ISiloAccess silo, HttpRequest request) => NamesAsync(OfBoth(a, b, silo), request)
            )
            .WithSummary("The names of the figures that overlay two runs")
            .Produces<string[]>();
        both.MapGet(
                "/plots/{file}",
                (string a, string b, string file, ISiloAccess silo, HttpRequest request) =>
                    FileAsync(OfBoth(a, b, silo), file, request)
            )
            .WithSummary("A figure of two runs, as NAME.svg, NAME.png or NAME.pdf");
    }

    private static Subject OfBoth(string a, string b, ISiloAccess silo) =>
        new(
            silo.Runs,
            [a, b],
            async () =>
                ComparisonFigures
                    .Of(CompareEndpoints.Compare(await silo.Runs.ResultsAsync(a), await silo.Runs.ResultsAsync(b)))
                    .ToDictionary()
        );

    private static Subject OfRun(string id, ISiloAccess silo) =>
        new(
            silo.Runs,
            [id],
            async () =>
            {
                RunResults results = await silo.Runs.ResultsAsync(id);
                return Figures.Of(results, results.Summarise()).ToDictionary();
            }
        );

    private static Task<IResult> NamesAsync(Subject subject, HttpRequest request) =>
        AnswerAsync(
            subject,
            "",
            "application/json",
            request,
            figures => JsonSerializer.SerializeToUtf8Bytes(figures.Keys, JsonFormat.Compact)
        );

    private static Task<IResult> FileAsync(Subject subject, string file, HttpRequest request)
    {
        FigureFormat? format = FigureFormats.All.FirstOrDefault(format => format.Extension == Path.GetExtension(file));
        return AnswerAsync(
            subject,
            file,
            format?.MediaType,
            request,
            figures =>
                format is not null && figures.TryGetValue(file[..^format.Extension.Length], out Func<Figure>? draw)
                    ? format.Render(draw)
                    : throw new ServiceException(
                        Fault.NotFound,
                        $"There is no figure {SpecProblem.Quote(file)}. As .svg, .png or .pdf, there are: "
                            + $"{string.Join(", ", figures.Keys)}."
                    )
        );
    }

    private static async Task<IResult> AnswerAsync(
        Subject subject,
        string file,
        string? mediaType,
        HttpRequest request,
        Func<Dictionary<string, Func<Figure>>, byte[]> make
    )
    {
        string address = $"{string.Join('+', subject.Ids)}/{file}";
        string[] states = await Task.WhenAll(subject.Ids.Select(id => StateAsync(subject.Runs, id)));
        string version = FigureFingerprint.Of(address + string.Concat(states));
        var tag = new EntityTagHeaderValue($"\"{version}\"");
        byte[]? content = request
            .GetTypedHeaders()
            .IfNoneMatch.Any(held => held.Compare(tag, useStrongComparison: false))
            ? null
            : await Cache.GetAsync(address, version, async () => make(await subject.FiguresAsync()));
        request.HttpContext.Response.Headers.ETag = tag.ToString();
        request.HttpContext.Response.Headers.CacheControl = "private, no-cache";
        return content is null
            ? Results.StatusCode(StatusCodes.Status304NotModified)
            : Results.Bytes(content, mediaType);
    }

    /// <summary>
    /// Changes whenever the results do, and is far cheaper to fetch. It is read before them, so what is held under it is
    /// never older than it says.
    /// </summary>
    private static async Task<string> StateAsync(RunService runs, string id)
    {
        RunStatus status = await runs.StatusAsync(id);
        RunSpec spec = await runs.SpecAsync(id);
        return $"{status.CreatedAt:O} {status.State} {status.Physics} {status.EventsDone} {status.CpuSeconds}"
            + spec.ToJson();
    }

    /// <summary>The runs that some figures show, and how to list those figures.</summary>
    private sealed record Subject(
        RunService Runs,
        string[] Ids,
        Func<Task<Dictionary<string, Func<Figure>>>> FiguresAsync
    );
}
