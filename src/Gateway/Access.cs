using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Authorization;

namespace JetRecoil.Gateway;

/// <summary>Marks the routes that the worker token opens.</summary>
internal sealed class ForWorkers;

/// <summary>Where the gateway listens, and who may use it: holders of a token, or without one, this machine alone.</summary>
internal sealed class Access
{
    public const string TokenVariable = "JETRECOIL_TOKEN";
    public const string WorkerTokenVariable = "JETRECOIL_WORKER_TOKEN";

    private const string Scheme = "Bearer ";
    private const string Foreign =
        $"Without {TokenVariable}, the gateway refuses a foreign Host or Origin header. To use it through a proxy or "
        + $"under another name, set {TokenVariable} to a password of your choice, and start 'jetrecoil serve' again.";

    private readonly byte[]? tokenHash;
    private readonly byte[]? workerTokenHash;

    /// <exception cref="FormatException">A URL is malformed, or the tokens or the certificate do not fit the URLs.</exception>
    public Access(
        string urls,
        string? token,
        string? workerToken = null,
        X509Certificate2Collection? certificates = null
    )
    {
        Urls = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Certificates = certificates;
        tokenHash = string.IsNullOrWhiteSpace(token) ? null : Hash(token);
        workerTokenHash = string.IsNullOrWhiteSpace(workerToken) ? null : Hash(workerToken);
        foreach (string url in Urls.DefaultIfEmpty(""))
        {
            if (!IsLoopback(HostOf(url)) && tokenHash is null)
            {
                throw new FormatException(
                    $"{url} can be reached from other machines, so it needs a bearer token. Set {TokenVariable}, or listen on 127.0.0.1."
                );
            }
        }

        if (certificates is not null && !Urls.Any(url => BindingAddress.Parse(url).Scheme == "https"))
        {
            throw new FormatException("the certificate would not be used. Write https://HOST:PORT.");
        }
    }

    public string[] Urls { get; }

    /// <summary>The gateway's own with its key, and then those that vouch for it.</summary>
    public X509Certificate2Collection? Certificates { get; }

    public Task GuardAsync(HttpContext context, RequestDelegate next) =>
        Refusal(context)?.ExecuteAsync(context) ?? next(context);

    private IResult? Refusal(HttpContext context)
    {
        HttpRequest request = context.Request;
        EndpointMetadataCollection? route = context.GetEndpoint()?.Metadata;
        bool forWorkers = route?.GetMetadata<ForWorkers>() is not null;
        bool open = route?.GetMetadata<IAllowAnonymous>() is not null;
        if (Bears(request, tokenHash))
        {
            return null;
        }

        if (!open && Bears(request, workerTokenHash))
        {
            return forWorkers ? null : Forbidden($"{WorkerTokenVariable} allows only taking and returning chunks.");
        }

        if (tokenHash is null && !(forWorkers && workerTokenHash is not null))
        {
            // Any web page can make a browser call loopback: under a rebound name of its own, or across origins.
            bool local =
                IsLoopback(request.Host.Host)
                && request.Headers.Origin.All(origin => origin == $"{request.Scheme}://{request.Host}");
            return local ? null
                : request.AsksForHtml() ? Results.Text(Foreign, statusCode: StatusCodes.Status403Forbidden)
                : Forbidden(Foreign);
        }

        if (open)
        {
            return null;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(
            forWorkers
                ? $"The bearer token is missing or wrong. Give the gateway and its workers the same {WorkerTokenVariable}."
                : $"The bearer token is missing or wrong. It is the gateway's {TokenVariable}.",
            statusCode: StatusCodes.Status401Unauthorized
        );
    }

    private static IResult Forbidden(string why) => Results.Problem(why, statusCode: StatusCodes.Status403Forbidden);

    private static bool Bears(HttpRequest request, byte[]? hash) =>
        hash is not null
        && request.Headers.Authorization.ToString() is var header
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..]), hash);

    private string HostOf(string url)
    {
        try
        {
            if (
                BindingAddress.Parse(url) is { PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address
                && (address.Scheme == "http" || (address.Scheme == "https" && Certificates is not null))
                && (address.Host.StartsWith('[') || !address.Host.Contains(':'))
            )
            {
                // "localhost" is two sockets, which cannot share a port that the system picks.
                return address is { Port: 0, Host: "localhost" } ? throw new FormatException() : address.Host;
            }
        }
        catch (FormatException) { }

        throw new FormatException(
            $"{SpecProblem.Quote(url)} is not of the form http://HOST:PORT. For https, give --certificate."
        );
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>Hashes have one length, so comparing them tells nothing of the token's.</summary>
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token.Trim()));
}
