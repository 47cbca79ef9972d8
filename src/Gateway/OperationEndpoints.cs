using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Health, metrics and the lists of workers and plug-ins.</summary>
internal static partial class OperationEndpoints
{
    private const string MetricsPath = "/metrics";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static void MapOperations(this WebApplication app)
    {
        app.MapGet($"{GatewaySetup.ApiRoot}/workers", WorkersAsync)
            .WithTags("Operations")
            .WithSummary("The workers' cores, and the cluster's totals")
            .WithQuery(("limit", "The most cores to list; by default all."));
        app.MapGet($"{GatewaySetup.ApiRoot}/plugins", (PluginSet plugins) => plugins.Records)
            .WithTags("Operations")
            .WithSummary("The plug-ins that this gateway was started with");
        app.MapGet("/healthz", HealthAsync)
            .AllowAnonymous()
            .WithTags("Operations")
            .WithSummary("200 if a run that is submitted now could be scheduled, else 503");
        app.UseWhen(
            context => context.Request.Path == MetricsPath,
            scrape =>
                scrape.Use(
                    async (context, next) =>
                    {
                        await app
                            .Services.GetRequiredService<ClusterMetrics>()
                            .RefreshAsync(app.Services.GetRequiredService<ISiloAccess>());
                        await next(context);
                    }
                )
        );
        app.MapPrometheusScrapingEndpoint(MetricsPath);
    }

    private static Task<ClusterView> WorkersAsync(HttpRequest request, ISiloAccess silo) =>
        silo.Runs.ClusterAsync(
            (int)request.ReadQuery(["limit"], query => query.Whole("limit", 0, int.MaxValue) ?? int.MaxValue)
        );

    /// <summary>It needs no token, so the cause goes to the log and not into the answer.</summary>
    private static async Task<IResult> HealthAsync(ISiloAccess silo, ILogger<ISiloAccess> log)
    {
        try
        {
            await silo.CheckHealthAsync().WaitAsync(Patience);
            return Results.Ok(new { status = "healthy" });
        }
        catch (Exception error)
        {
            LogUnhealthy(log, error.Brief());
            return Results.Problem(
                "A run could not be scheduled now. The gateway's log has the cause.",
                statusCode: StatusCodes.Status503ServiceUnavailable
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "A run could not be scheduled now: {Cause}")]
    private static partial void LogUnhealthy(ILogger log, string cause);
}
