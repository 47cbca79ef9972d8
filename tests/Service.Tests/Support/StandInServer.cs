using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace JetRecoil.Tests;

/// <summary>A web server on loopback, for the faults that a real gateway cannot be made to show.</summary>
internal static class StandInServer
{
    public static async Task<WebApplication> StartAsync(RequestDelegate answer, Issued? certificate = null)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.UseUrls(certificate is null ? "http://127.0.0.1:0" : "https://127.0.0.1:0");
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.ConfigureHttpsDefaults(https =>
                (https.ServerCertificate, https.ServerCertificateChain) = (
                    certificate?.Certificate,
                    [.. certificate?.Chain.Skip(1) ?? []]
                )
            )
        );
        WebApplication server = builder.Build();
        server.Run(answer);
        await server.StartAsync();
        return server;
    }
}
