using System.Text.RegularExpressions;

namespace JetRecoil.Gateway;

/// <summary>Lets a reverse proxy put the gateway under a path such as /jetrecoil/, whether or not it strips or names that.</summary>
internal static partial class PathPrefix
{
    private const string Header = "X-Forwarded-Prefix";
    private const int LongestPrefix = 200;

    private static readonly string[] ProxyHeaders =
    [
        Header,
        "Forwarded",
        "Via",
        "X-Forwarded-For",
        "X-Forwarded-Host",
        "X-Forwarded-Proto",
        "X-Real-IP",
    ];

    /// <summary>Call this before anything looks at the path.</summary>
    public static void UsePathPrefix(this WebApplication app)
    {
        // Where the routes begin, such as /api/v1 and /healthz. They are all mapped by the first request.
        var roots = new Lazy<string[]>(() =>
            [
                .. ((IEndpointRouteBuilder)app)
                    .DataSources.SelectMany(source => source.Endpoints.OfType<RouteEndpoint>())
                    .Select(route => Root().Match(route.RoutePattern.RawText!).Value)
                    .Except([""]),
            ]
        );
        app.Use(
            (context, next) =>
            {
                if (IsProxied(context.Request))
                {
                    MoveToPathBase(context.Request, roots.Value);
                }

                return next(context);
            }
        );
    }

    /// <summary>A route's address for whoever sent the request. Under a prefix that the proxy keeps to itself, only a relative one is right.</summary>
    public static string LinkTo(this HttpRequest request, string route) =>
        !IsProxied(request) || request.PathBase.HasValue || Named(request) is not null
            ? request.PathBase.Value + route
            : string.Join('/', Enumerable.Repeat("..", request.Path.Value!.Count('/') - 1)) + route;

    /// <summary>Unless told otherwise, nginx adds no header, but speaks HTTP/1.0 as hardly a client does.</summary>
    private static bool IsProxied(HttpRequest request) =>
        HttpProtocol.IsHttp10(request.Protocol) || ProxyHeaders.Any(request.Headers.ContainsKey);

    /// <summary>Anyone can send the header, so one that is no plain path is ignored.</summary>
    private static string? Named(HttpRequest request) =>
        request.Headers[Header] is [{ Length: > 0 and <= LongestPrefix } prefix] && PlainPath().IsMatch(prefix)
            ? prefix.TrimEnd('/')
            : null;

    private static void MoveToPathBase(HttpRequest request, string[] roots)
    {
        // A proxy that puts "/" for "/jetrecoil" doubles the slash.
        string path = "/" + request.Path.Value?.TrimStart('/');
        string? named = Named(request);
        bool mayBePage = path.EndsWith('/') || request.AsksForHtml();
        string kept = BeforeRoute(path, roots) ?? (mayBePage ? path.TrimEnd('/') : "");
        kept = PlainPath().IsMatch(kept) && (named is null || named == kept) ? kept : "";
        request.PathBase = new PathString(named ?? kept);
        request.Path = new PathString(path == kept ? "/" : path[kept.Length..]);
    }

    private static string? BeforeRoute(string path, string[] roots) =>
        Enumerable
            .Range(0, Math.Min(path.Length, LongestPrefix))
            .Where(i => path[i] == '/' && roots.Any(root => new PathString(path[i..]).StartsWithSegments(root)))
            .Select(i => path[..i])
            .FirstOrDefault();

    [GeneratedRegex(@"\A(/api/v\d+|/[^/]+)")]
    private static partial Regex Root();

    [GeneratedRegex(@"\A(/(?!\.\.?(/|\z))[A-Za-z0-9._~@+-]+)*/?\z")]
    private static partial Regex PlainPath();
}
