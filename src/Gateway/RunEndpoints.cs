using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace JetRecoil.Gateway;

/// <summary>The life of a run.</summary>
internal static class RunEndpoints
{
    public const int LargestPage = 200;

    private const int DefaultPage = 50;

    public static void MapRuns(this RouteGroupBuilder api)
    {
        api.MapPost("/validate", ValidateAsync)
            .WithTags("Runs")
            .WithSummary("Check a spec, and forecast its CPU time, without starting it")
            .WithSpecBody("As for a new run.", """{"kind": "limit", "precision": 0.0001}""");
        RouteGroupBuilder runs = api.MapGroup("/runs").WithTags("Runs");
        runs.MapPost("", SubmitAsync)
            .WithSummary("Submit a spec, as JSON or YAML")
            .WithSpecBody(
                "The fields are in the JSON Schema of a spec, spec.schema.json.",
                """{"showers": ["jet-recoil", "panlocal"], "observables": ["y23"], "events": 100000}"""
            );
        runs.MapGet("", ListAsync)
            .WithSummary("List runs, newest first")
            .WithQuery(("offset", "Newer runs to skip."), ("limit", $"Up to {LargestPage}; {DefaultPage} by default."));
        runs.MapGet("/{id}", (string id, ISiloAccess silo) => silo.Runs.StatusAsync(id))
            .WithSummary("State, progress and time left");
        runs.MapPost("/{id}/cancel", (string id, ISiloAccess silo) => silo.Runs.CancelAsync(id))
            .WithSummary("Stop a run, keeping what it has");
        runs.MapPost("/{id}/extend", ExtendAsync)
            .WithSummary("Resume a run that has ended, or give it another goal, name or more points")
            .WithSpecBody("The fields that change, with lists in full. {} resumes.", """{"events": 400000}""");
        runs.MapDelete("/{id}", DeleteAsync)
            .WithSummary("Delete a finished run; with endedBy, only if it had ended by that time");
    }

    private static async Task<RunPreview> ValidateAsync(HttpRequest request, ISiloAccess silo) =>
        RunPreview.Of(RunPlan.Of(SpecReader.Read(await request.BodyAsync(), silo.Runs.Catalogue)));

    private static async Task<Created<RunStatus>> SubmitAsync(
        HttpRequest request,
        [FromHeader(Name = "Idempotency-Key")] string? key,
        ISiloAccess silo
    )
    {
        RunSpec spec = SpecReader.Read(await request.BodyAsync(), silo.Runs.Catalogue);
        RunStatus status = await silo.Runs.SubmitAsync(spec, string.IsNullOrWhiteSpace(key) ? null : key);
        return TypedResults.Created(request.LinkTo($"{GatewaySetup.ApiRoot}/runs/{status.Id}"), status);
    }

    private static async Task<RunStatus> ExtendAsync(string id, HttpRequest request, ISiloAccess silo)
    {
        RunSpec spec = await silo.Runs.SpecAsync(id);
        return await silo.Runs.ExtendAsync(
            id,
            SpecReader.ReadExtension(await request.BodyAsync(), spec, silo.Runs.Catalogue)
        );
    }

    private static Task<RunPage> ListAsync(HttpRequest request, ISiloAccess silo)
    {
        (long offset, long limit) = request.ReadQuery(["offset", "limit"], query =>
            (query.Whole("offset", 0, int.MaxValue) ?? 0, query.Whole("limit", 1, LargestPage) ?? DefaultPage)
        );
        return silo.Runs.ListAsync((int)offset, (int)limit);
    }

    private static async Task<NoContent> DeleteAsync(string id, string? endedBy, ISiloAccess silo)
    {
        await silo.Runs.DeleteAsync(id, endedBy is null ? null : RequestValues.Time(nameof(endedBy), endedBy));
        return TypedResults.NoContent();
    }
}
