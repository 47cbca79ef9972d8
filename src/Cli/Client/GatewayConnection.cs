using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>One request. <paramref name="Patience"/> runs until the answer begins, and again for each part of it.</summary>
internal sealed record GatewayRequest(
    HttpMethod Method,
    string Path,
    TimeSpan Patience,
    byte[]? Body = null,
    string? IdempotencyKey = null
);

/// <summary>The gateway answered 503, and may do better in a moment.</summary>
internal sealed class GatewayBusyException(string message) : ServiceException(Fault.Unavailable, message);

/// <summary>A good answer began, and did not end.</summary>
internal sealed class BrokenAnswerException(string message) : ServiceException(Fault.Unavailable, message);

/// <summary>The gateway answered 401 or 403.</summary>
internal sealed class AccessDeniedException(string message) : BadInputException(message);

/// <summary>The gateway itself, and not a proxy, answered 404.</summary>
internal sealed class NotFoundException(string message) : BadInputException(message);

/// <summary>HTTP to a gateway: its address, token, certificate and proxy, and errors that name which of them failed.</summary>
internal sealed class GatewayConnection : IDisposable
{
    /// <summary>Short, so that a gateway's return is not missed while a connection to its old address hangs.</summary>
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    /// <summary>A larger body waits for leave to be sent, since a proxy that hangs up on it could not be heard saying why.</summary>
    private const int LargeBody = 1 << 20;

    private readonly HttpClient http;
    private readonly string server;

    /// <summary>Without its credentials. Null if the connection is direct.</summary>
    private readonly string? proxy;

    /// <param name="server">As the user gave it.</param>
    /// <param name="token">Printable ASCII.</param>
    /// <param name="authorities">Trusted in place of the system's.</param>
    public GatewayConnection(string server, string? token = null, X509Certificate2Collection? authorities = null)
    {
        if (
            !Uri.TryCreate(
                server.Contains("://", StringComparison.Ordinal) ? server : $"http://{server}",
                UriKind.Absolute,
                out Uri? url
            ) || url.Scheme is not ("http" or "https")
        )
        {
            throw new BadInputException($"--server: {SpecProblem.Quote(server)} is not an http or https URL.");
        }

        this.server = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped)
            .TrimEnd('/');

        // A proxy's loopback is not ours, and the token must not go there.
        bool local = Access.IsLoopback(url.Host) || url.Host is "0.0.0.0" or "[::]";
        bool direct = local || HttpClient.DefaultProxy.IsBypassed(url);
        proxy = direct ? null : HttpClient.DefaultProxy.GetProxy(url)?.Authority;
        var handler = new SocketsHttpHandler
        {
            ConnectCallback = ConnectAsync,
            AllowAutoRedirect = false,
            UseProxy = proxy is not null,
            SslOptions = new ServerTrust(ServerFlags.AuthorityFlag, authorities).Options(),
        };
        http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization =
            token is null ? null : new AuthenticationHeaderValue("Bearer", token);
    }

    /// <summary>Copies a good answer to a stream, and throws any other.</summary>
    public async Task SendAsync(GatewayRequest request, Stream answer)
    {
        using var message = new HttpRequestMessage(request.Method, server + request.Path);
        message.Content = request.Body is null ? null : new ByteArrayContent(request.Body);
        message.Headers.ExpectContinue = request.Body?.Length > LargeBody;
        if (request.IdempotencyKey is not null)
        {
            message.Headers.Add("Idempotency-Key", request.IdempotencyKey);
        }

        using var patience = new CancellationTokenSource(request.Patience);
        using HttpResponseMessage response = await OverTheNetwork(
            http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, patience.Token)
        );
        if (!response.IsSuccessStatusCode)
        {
            throw ToException(response, await OverTheNetwork(response.Content.ReadAsByteArrayAsync(patience.Token)));
        }

        await using Stream body = await response.Content.ReadAsStreamAsync(patience.Token);
        byte[] buffer = new byte[Math.Clamp(response.Content.Headers.ContentLength ?? 1 << 12, 1, 1 << 16)];
        while (await OverTheNetwork(body.ReadAsync(buffer, patience.Token).AsTask(), begun: true) is > 0 and int length)
        {
            await answer.WriteAsync(buffer.AsMemory(0, length));
            patience.CancelAfter(request.Patience);
        }
    }

    public T Understand<T>(MemoryStream answer, JsonSerializerOptions format)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(answer.ToArray(), format) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException($"--server: {server}{Route} does not answer like a JetRecoil gateway.");
        }
    }

    public void Dispose() => http.Dispose();

    private string Route => proxy is null ? "" : $", through the proxy at {proxy},";

    /// <summary>The handler's own timeout would include the TLS handshake, which a busy machine can take longer for.</summary>
    private static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext context, CancellationToken abort)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(context.DnsEndPoint, abort).AsTask().WaitAsync(ConnectTimeout, abort);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task<T> OverTheNetwork<T>(Task<T> step, bool begun = false)
    {
        try
        {
            return await step;
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException cause)
        {
            throw new BadInputException($"There is no secure connection to {server}. {cause.Message}");
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            string cause = error is OperationCanceledException ? "It took too long" : error.GetBaseException().Message;
            if (begun)
            {
                throw new BrokenAnswerException($"The answer of {server}{Route} broke off: {cause.TrimEnd('.')}.");
            }

            throw new ServiceException(
                Fault.Unavailable,
                proxy is null
                    ? $"The gateway at {server} does not answer: {cause.TrimEnd('.')}."
                    : $"The proxy at {proxy} does not connect to {server}: {cause.TrimEnd('.')}. "
                        + "To go around it, put the gateway's host in no_proxy."
            );
        }
    }

    private Exception ToException(HttpResponseMessage response, byte[] answer)
    {
        Problem? problem = null;
        try
        {
            problem = JsonSerializer.Deserialize<Problem>(answer, JsonFormat.Compact);
        }
        catch (JsonException)
        {
            // A proxy's error page.
        }

        HttpStatusCode status = response.StatusCode;
        string message = SpecProblem.Printable(
            problem?.Detail ?? $"{server}{Route} answered {(int)status} {status}.{ProxyHint(response)}",
            2000
        );
        return (int)status switch
        {
            400 when problem?.Problems is { } problems => new SpecException(problems),
            401 or 403 => new AccessDeniedException(message),
            404 when problem?.Detail is not null => new NotFoundException(message),
            429 => new ServiceException(Fault.Full, message),
            503 => new GatewayBusyException(message),
            408 or 502 or 504 => new ServiceException(Fault.Unavailable, message),
            < 500 => new BadInputException(message),
            _ => new ServiceException(problem?.Detail is null ? Fault.Unavailable : Fault.Damaged, message),
        };
    }

    /// <summary>For an answer without details, which is seldom the gateway's own.</summary>
    private string ProxyHint(HttpResponseMessage response) =>
        (int)response.StatusCode switch
        {
            >= 300 and < 400 when response.Headers.Location is { } place =>
                $" It redirects to {place}, which is not followed. Give that server in --server.",
            400 when server.StartsWith("http:", StringComparison.Ordinal) => " If it serves https, write https://.",
            404 => " If a proxy serves the gateway under a path, --server must end in that path.",
            413 => " A proxy refuses a request of this size. In nginx, set client_max_body_size "
                + $"{WorkEndpoints.MostResultBytes >> 20}m.",
            502 => " A proxy cannot reach the gateway.",
            504 => " A proxy gave up waiting for the gateway. In nginx, raise proxy_read_timeout.",
            _ => "",
        };

    private sealed record Problem(string? Detail, SpecProblem[]? Problems);
}
