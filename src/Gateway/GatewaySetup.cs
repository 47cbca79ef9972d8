using Microsoft.AspNetCore.Hosting;
using OpenTelemetry.Metrics;

namespace JetRecoil.Gateway;

/// <summary>Puts the HTTP API in front of a host's silo.</summary>
internal static class GatewaySetup
{
    public const string ApiRoot = "/api/v1";

    public static WebApplication BuildGateway(this WebApplicationBuilder builder, Access access)
    {
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false)
            .UseUrls(access.Urls);
        builder
            .Services.AddRouting()
            .AddProblemDetails()
            .AddOpenApi(ApiDescription.Describe)
            .ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));
        builder
            .Services.AddHostedService<SchedulerClaim>()
            .AddSingleton<ClusterMetrics>()
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(ClusterMetrics.MeterName)
                    .AddPrometheusExporter(exporter =>
                        (exporter.ScrapeResponseCacheDurationMilliseconds, exporter.ScopeInfoEnabled) = (0, false)
                    )
            );

        WebApplication app = builder.Build();
        app.UsePagePolicy();
        app.UseStatusCodePages();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseRouting();
        app.Use(access.GuardAsync);
        RouteGroupBuilder api = app.MapGroup(ApiRoot);
        api.MapRuns();
        api.MapResults();
        app.MapOperations();
        app.MapPage();
        return app;
    }
}
