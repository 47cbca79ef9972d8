using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Authorization;

namespace JetRecoil.Gateway;

/// <summary>Where the gateway listens, and who may use it: holders of the token, or without one, this machine alone.</summary>
internal sealed class Access
{
    public const string TokenVariable = "JETRECOIL_TOKEN";

    private const string Scheme = "Bearer ";

    private readonly byte[]? tokenHash;

    /// <exception cref="FormatException">A URL is malformed, or is not loopback and there is no token.</exception>
    public Access(string urls, string? token)
    {
        Urls = urls.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        tokenHash = string.IsNullOrWhiteSpace(token) ? null : Hash(token);
        foreach (string url in Urls.DefaultIfEmpty(""))
        {
            if (!IsLoopback(HostOf(url)) && tokenHash is null)
            {
                throw new FormatException(
                    $"{url} can be reached from other machines, so it needs a bearer token. Set {TokenVariable}, or listen on 127.0.0.1."
                );
            }
        }
    }

    public string[] Urls { get; }

    public Task GuardAsync(HttpContext context, RequestDelegate next) =>
        Refusal(context)?.ExecuteAsync(context) ?? next(context);

    private IResult? Refusal(HttpContext context)
    {
        HttpRequest request = context.Request;
        if (tokenHash is null)
        {
            // Any web page can make a browser call loopback: under a rebound name of its own, or across origins.
            bool local =
                IsLoopback(request.Host.Host)
                && request.Headers.Origin.All(origin => origin == $"{request.Scheme}://{request.Host}");
            return local
                ? null
                : Results.Problem(
                    $"Without {TokenVariable}, the gateway refuses a foreign Host or Origin header.",
                    statusCode: StatusCodes.Status403Forbidden
                );
        }

        string header = request.Headers.Authorization.ToString();
        if (
            context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null
            || (
                header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
                && CryptographicOperations.FixedTimeEquals(Hash(header[Scheme.Length..]), tokenHash)
            )
        )
        {
            return null;
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(
            $"The bearer token is missing or wrong. It is the gateway's {TokenVariable}.",
            statusCode: StatusCodes.Status401Unauthorized
        );
    }

    private static string HostOf(string url)
    {
        try
        {
            if (
                BindingAddress.Parse(url)
                    is { Scheme: "http", PathBase: "", Port: >= 0 and <= IPEndPoint.MaxPort } address
                && (address.Host.StartsWith('[') || !address.Host.Contains(':'))
            )
            {
                // "localhost" is two sockets, which cannot share a port that the system picks.
                return address is { Port: 0, Host: "localhost" } ? throw new FormatException() : address.Host;
            }
        }
        catch (FormatException) { }

        throw new FormatException(
            $"{SpecProblem.Quote(url)} is not of the form http://HOST:PORT. For https, put a proxy in front."
        );
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>Hashes have one length, so comparing them tells nothing of the token's.</summary>
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token.Trim()));
}
