using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using JetRecoil.Gateway;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>The REST API, from the other side.</summary>
internal sealed class GatewayClient : IDisposable
{
    /// <summary>A cluster answers 503 while it replaces a lost silo. Every request here can be repeated safely.</summary>
    private const int TriesWhileBusy = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly HttpClient http = new(
        new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10), AllowAutoRedirect = false }
    );
    private readonly string server;

    public GatewayClient(string server)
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
        if (Environment.GetEnvironmentVariable(Access.TokenVariable)?.Trim() is { Length: > 0 } token)
        {
            http.DefaultRequestHeaders.Authorization = token.All(c => c is >= ' ' and <= '~')
                ? new AuthenticationHeaderValue("Bearer", token)
                : throw new BadInputException($"{Access.TokenVariable} must be printable ASCII.");
        }
    }

    public Task<RunStatus> SubmitAsync(byte[] spec) =>
        JsonAsync<RunStatus>(HttpMethod.Post, "runs", spec, Guid.NewGuid().ToString());

    public Task<RunStatus> StatusAsync(string id) => JsonAsync<RunStatus>(HttpMethod.Get, RunPath(id));

    public Task<RunStatus> CancelAsync(string id) => JsonAsync<RunStatus>(HttpMethod.Post, $"{RunPath(id)}/cancel");

    public Task<RunStatus> ExtendAsync(string id, Dictionary<string, string> fields) =>
        JsonAsync<RunStatus>(HttpMethod.Post, $"{RunPath(id)}/extend", JsonSerializer.SerializeToUtf8Bytes(fields));

    public Task<RunPage> ListAsync(int offset, int limit) =>
        JsonAsync<RunPage>(HttpMethod.Get, $"runs?offset={offset}&limit={limit}");

    public Task<RunSummary> SummaryAsync(string id) => JsonAsync<RunSummary>(HttpMethod.Get, $"{RunPath(id)}/summary");

    public Task<byte[]> ArchiveAsync(string id) =>
        SendAsync(HttpMethod.Get, $"{GatewaySetup.ApiRoot}/{RunPath(id)}/archive");

    public Task CheckHealthAsync() => SendAsync(HttpMethod.Get, "/healthz", tries: 1);

    /// <summary>Repeats a request for as long as the gateway is away.</summary>
    public static async Task<T> PatientlyAsync<T>(Func<Task<T>> request)
    {
        for (bool told = false; ; told = true)
        {
            try
            {
                return await request();
            }
            catch (ServiceException error) when (error.Fault == Fault.Unavailable)
            {
                if (!told)
                {
                    Terminal.Error.WriteLine($"{error.Message} Waiting for it to come back.");
                }

                await Task.Delay(Pause);
            }
        }
    }

    public void Dispose() => http.Dispose();

    private static string RunPath(string id) => $"runs/{RunIds.Checked(id)}";

    private async Task<T> JsonAsync<T>(
        HttpMethod method,
        string path,
        byte[]? body = null,
        string? idempotencyKey = null
    )
    {
        try
        {
            return JsonSerializer.Deserialize<T>(
                await SendAsync(method, $"{GatewaySetup.ApiRoot}/{path}", body, idempotencyKey),
                JsonFormat.Compact
            )!;
        }
        catch (JsonException)
        {
            throw new BadInputException($"--server: {server} does not answer like a JetRecoil gateway.");
        }
    }

    private async Task<byte[]> SendAsync(
        HttpMethod method,
        string path,
        byte[]? body = null,
        string? idempotencyKey = null,
        int tries = TriesWhileBusy
    )
    {
        using var request = new HttpRequestMessage(method, server + path)
        {
            Content = body is null ? null : new ByteArrayContent(body),
        };
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        try
        {
            using HttpResponseMessage response = await http.SendAsync(request);
            byte[] answer = await response.Content.ReadAsByteArrayAsync();
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable && tries > 1)
            {
                await Task.Delay(Pause);
                return await SendAsync(method, path, body, idempotencyKey, tries - 1);
            }

            return response.IsSuccessStatusCode ? answer : throw ToException(response.StatusCode, answer);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            throw new ServiceException(
                Fault.Unavailable,
                $"The gateway at {server} does not answer: {error.GetBaseException().Message.TrimEnd('.')}."
            );
        }
    }

    private Exception ToException(HttpStatusCode status, byte[] answer)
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

        string message = SpecProblem.Printable(problem?.Detail ?? $"{server} answered {(int)status} {status}.", 2000);
        return (int)status switch
        {
            400 when problem?.Problems is { } problems => new SpecException(problems),
            429 => new ServiceException(Fault.Full, message),
            < 500 => new BadInputException(message),
            502 or 503 or 504 => new ServiceException(Fault.Unavailable, message),
            _ => new IOException(message),
        };
    }

    private sealed record Problem(string? Detail, SpecProblem[]? Problems);
}
