using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;

namespace JetRecoil.Gateway;

/// <summary>Puts the HTTP API in front of a host's silo.</summary>
internal static class GatewaySetup
{
    public const string ApiRoot = "/api/v1";

    public static WebApplication BuildGateway(this WebApplicationBuilder builder, Access access, TimeSpan? retention = null)
    {
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.AddServerHeader = false)
            .UseUrls(access.Urls);
        if (access.Certificates is { } certificates)
        {
            builder
                .WebHost.UseKestrelHttpsConfiguration()
                .ConfigureKestrel(kestrel =>
                    kestrel.ConfigureHttpsDefaults(https =>
                    {
                        https.ServerCertificate = certificates[0];
                        https.ServerCertificateChain = [.. certificates.Skip(1)];
                    })
                );
        }

        builder
            .Services.AddRouting()
            .AddProblemDetails()
            .AddHttpContextAccessor()
            .AddOpenApi(ApiDescription.Describe)
            .ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));
        builder
            .Services.AddHostedService<ReadinessCheck>()
            .AddSingleton<ClusterMetrics>()
            .AddSingleton<RunViews>()
            .AddOpenTelemetry()
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(ClusterMetrics.MeterName)
                    .AddPrometheusExporter(exporter =>
                        (exporter.ScrapeResponseCacheDurationMilliseconds, exporter.ScopeInfoEnabled) = (0, false)
                    )
            );

        if (retention is { } time)
        {
            builder.Services.AddHostedService(services =>
                ActivatorUtilities.CreateInstance<Retention>(services, time, TimeProvider.System)
            );
        }

        WebApplication app = builder.Build();
        if (access.Certificates is { } chain)
        {
            OwnCertificate.Report(chain, access.Urls, app.Services.GetRequiredService<ILogger<Access>>());
        }

        app.UsePathPrefix();
        app.UsePagePolicy();

        // The default would answer in plain text to a client that does not ask for JSON.
        app.UseStatusCodePages(page =>
            Results.Problem(statusCode: page.HttpContext.Response.StatusCode).ExecuteAsync(page.HttpContext)
        );
        app.UseMiddleware<ProblemMiddleware>();
        app.UseRouting();
        app.Use(access.GuardAsync);
        RouteGroupBuilder api = app.MapGroup(ApiRoot);
        api.MapRuns();
        api.MapResults();
        api.MapFigures();
        api.MapComparisons();
        api.MapWork();
        app.MapOperations();
        app.MapPage();
        return app;
    }
}
