using Microsoft.AspNetCore.Hosting;

namespace JetRecoil.Gateway;

/// <summary>Puts the HTTP API in front of a host's silo.</summary>
internal static class GatewaySetup
{
    public const string ApiRoot = "/api/v1";

    public static void AddGateway(this WebApplicationBuilder builder, string[] urls)
    {
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.AddServerHeader = false).UseUrls(urls);
        builder.Services.AddRouting().AddProblemDetails().ConfigureHttpJsonOptions(json => JsonFormat.Apply(json.SerializerOptions));
    }

    public static void UseGateway(this WebApplication app)
    {
        app.UseStatusCodePages();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseRouting();
        RouteGroupBuilder api = app.MapGroup(ApiRoot);
        api.MapRuns();
        api.MapResults();
    }
}
