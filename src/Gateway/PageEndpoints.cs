using System.Security.Cryptography;
using System.Text;
using Scalar.AspNetCore;

namespace JetRecoil.Gateway;

/// <summary>The web page and the API's description. They hold no data, so they need no token.</summary>
internal static class PageEndpoints
{
    private const string Folder = "page/",
        BrowserPath = "/api-browser";

    /// <summary>Browsers enforce that nothing is loaded from elsewhere, and that no run's name can become a script.</summary>
    private const string Policy =
        "default-src 'self'; img-src 'self' blob: data:; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>The API browser starts itself from an inline script. It shows no stored text.</summary>
    private const string BrowserPolicy =
        Policy + "; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'";

    /// <summary>The page's own inline script is allowed by its hash.</summary>
    private static readonly string PagePolicy =
        $"{Policy}; script-src 'self' 'sha256-{InlineScriptHash(Examples.Resource(Folder + "index.html"))}'";

    public static void UsePagePolicy(this WebApplication app) =>
        app.Use(
            (context, next) =>
            {
                context.Response.Headers.ContentSecurityPolicy = context.Request.Path.StartsWithSegments(BrowserPath)
                    ? BrowserPolicy
                    : PagePolicy;
                context.Response.Headers.XContentTypeOptions = "nosniff";
                return next(context);
            }
        );

    public static void MapPage(this WebApplication app)
    {
        foreach (
            string name in typeof(PageEndpoints)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        )
        {
            string text = Examples.Resource(name);
            string type = Path.GetExtension(name) switch
            {
                ".html" => "text/html",
                ".css" => "text/css",
                ".svg" => "image/svg+xml",
                _ => "text/javascript",
            };
            app.MapGet(type == "text/html" ? "/" : $"/{name}", () => Results.Text(text, $"{type}; charset=utf-8"))
                .AllowAnonymous()
                .ExcludeFromDescription();
        }

        app.MapGet($"{GatewaySetup.ApiRoot}/examples", () => Examples.All)
            .AllowAnonymous()
            .WithTags("Specs")
            .WithSummary("The built-in example specs");
        app.MapGet("/spec.schema.json", (PluginSet plugins) =>
                Results.Text(Examples.Schema(plugins.Records), "application/schema+json")
            )
            .AllowAnonymous()
            .WithTags("Specs")
            .WithSummary("The JSON Schema of a spec");
        app.MapOpenApi().AllowAnonymous();
        app.MapScalarApiReference(BrowserPath, options =>
                options
                    .WithTitle("JetRecoil API")
                    .WithJavaScriptConfiguration($"{Folder}api-browser.js")
                    .DisableDefaultFonts()
                    .DisableTelemetry()
                    .DisableAgent()
                    .DisableMcp()
                    .HideDeveloperTools()
                    .HideClientButton()
            )
            .AllowAnonymous();
    }

    private static string InlineScriptHash(string html)
    {
        string script = html.Split("<script>")[1].Split("</script>")[0];
        return Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
    }
}
