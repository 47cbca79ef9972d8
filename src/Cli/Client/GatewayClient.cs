using System.Text;
using JetRecoil.Gateway;
using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>The REST API, from the other side.</summary>
internal sealed class GatewayClient(GatewayConnection gateway)
{
    public const string SeeTheLog = "The log of the gateway, or of a proxy before it, has the cause.";

    /// <summary>A cluster answers 503 while it replaces a lost silo. Every request here can be repeated safely.</summary>
    private const int TriesWhileBusy = 10;

    /// <summary>A restart breaks an answer once. One that breaks again and again will never be whole.</summary>
    private const int TriesIfBroken = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1),
        Patience = TimeSpan.FromSeconds(100);

    public Task<RunStatus> SubmitAsync(byte[] spec) =>
        JsonAsync<RunStatus>(HttpMethod.Post, "runs", spec, Guid.NewGuid().ToString());

    public Task<RunPreview> ValidateAsync(byte[] spec) => JsonAsync<RunPreview>(HttpMethod.Post, "validate", spec);

    public Task<RunStatus> StatusAsync(string id) => JsonAsync<RunStatus>(HttpMethod.Get, RunPath(id));

    public Task<RunStatus> CancelAsync(string id) => JsonAsync<RunStatus>(HttpMethod.Post, $"{RunPath(id)}/cancel");

    public Task<RunStatus> ExtendAsync(string id, MapNode fields) =>
        JsonAsync<RunStatus>(HttpMethod.Post, $"{RunPath(id)}/extend", Encoding.UTF8.GetBytes(fields.ToJson()));

    public Task DeleteAsync(string id, DateTimeOffset? endedBy)
    {
        string condition = endedBy is { } time ? $"?endedBy={time.UtcDateTime:O}" : "";
        return SendAsync(new(HttpMethod.Delete, $"{GatewaySetup.ApiRoot}/{RunPath(id)}{condition}", Patience), Stream.Null);
    }

    public Task<RunPage> ListAsync(int offset, int limit) =>
        JsonAsync<RunPage>(HttpMethod.Get, $"runs?offset={offset}&limit={limit}");

    public Task<RunSummary> SummaryAsync(string id) => JsonAsync<RunSummary>(HttpMethod.Get, $"{RunPath(id)}/summary");

    public Task<Stream> ArchiveAsync(string id) => DownloadAsync(id, "archive");

    /// <summary>Into a temporary file that goes when the stream is closed.</summary>
    public async Task<Stream> DownloadAsync(string id, string route)
    {
        FileStream file = File.Create(Path.GetTempFileName(), bufferSize: 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            await SendAsync(new(HttpMethod.Get, $"{GatewaySetup.ApiRoot}/{RunPath(id)}/{route}", Patience), file);
            return file;
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }

    public Task CheckHealthAsync() => gateway.SendAsync(new(HttpMethod.Get, "/healthz", Patience), Stream.Null);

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

    private static string RunPath(string id) => $"runs/{RunIds.Checked(id)}";

    private async Task<T> JsonAsync<T>(
        HttpMethod method,
        string path,
        byte[]? body = null,
        string? idempotencyKey = null
    )
    {
        var answer = new MemoryStream();
        await SendAsync(new(method, $"{GatewaySetup.ApiRoot}/{path}", Patience, body, idempotencyKey), answer);
        return gateway.Understand<T>(answer, JsonFormat.Compact);
    }

    private async Task SendAsync(GatewayRequest request, Stream answer)
    {
        for (int tries = 1, breaks = 0; ; tries++)
        {
            try
            {
                await gateway.SendAsync(request, answer);
                return;
            }
            catch (GatewayBusyException) when (tries < TriesWhileBusy)
            {
                await Task.Delay(Pause);
            }
            catch (BrokenAnswerException error) when (++breaks == TriesIfBroken)
            {
                throw new IOException($"{error.Message} {SeeTheLog}");
            }
            catch (BrokenAnswerException)
            {
                answer.SetLength(0);
                await Task.Delay(Pause);
            }
        }
    }
}
