using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Health, metrics and the list of workers.</summary>
internal static partial class OperationEndpoints
{
    private const string MetricsPath = "/metrics";

    private static readonly TimeSpan StorePatience = TimeSpan.FromSeconds(3);

    public static void MapOperations(this WebApplication app)
    {
        app.MapGet($"{GatewaySetup.ApiRoot}/workers", (RunService service) => service.ClusterAsync())
            .WithTags("Operations")
            .WithSummary("The workers, and the cluster's totals");
        app.MapGet("/healthz", HealthAsync)
            .AllowAnonymous()
            .WithTags("Operations")
            .WithSummary("200 if the store takes writes, else 503");
        app.UseWhen(
            context => context.Request.Path == MetricsPath,
            scrape =>
                scrape.Use(
                    async (context, next) =>
                    {
                        await app
                            .Services.GetRequiredService<ClusterMetrics>()
                            .RefreshAsync(app.Services.GetRequiredService<RunService>());
                        await next(context);
                    }
                )
        );
        app.MapPrometheusScrapingEndpoint(MetricsPath);
    }

    /// <summary>It needs no token, so the cause goes to the log and not into the answer.</summary>
    private static async Task<IResult> HealthAsync(IStoreProbe store, ILogger<IStoreProbe> log)
    {
        try
        {
            await store.ProbeAsync().WaitAsync(StorePatience);
            return Results.Ok(new { status = "healthy" });
        }
        catch (Exception error)
        {
            LogUnhealthy(log, error.Message);
            return Results.Problem(
                "The store does not take writes.",
                statusCode: StatusCodes.Status503ServiceUnavailable
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "The store does not take writes: {Cause}")]
    private static partial void LogUnhealthy(ILogger log, string cause);
}
