using System.Text.Json;
using JetRecoil.Gateway;

namespace JetRecoil.Cli;

/// <summary>The way of a worker that only calls out: through the gateway.</summary>
internal sealed class GatewayWorkLink(GatewayConnection gateway) : IWorkLink
{
    /// <summary>How long a connection that has gone dead without a word can hold a worker up.</summary>
    private static readonly TimeSpan AttendancePatience = TimeSpan.FromSeconds(10),
        ResultPatience = TimeSpan.FromSeconds(15);

    /// <summary>A large result gets more time, enough for this many bytes a second.</summary>
    private const double SlowLink = 1e5;

    private bool wasAnswered;

    public async Task<Orders> AttendAsync(Attendance attendance)
    {
        try
        {
            var answer = new MemoryStream();
            await gateway.SendAsync(Post(WorkEndpoints.AttendancePath, attendance, AttendancePatience), answer);
            Orders orders = gateway.Understand<Orders>(answer, JsonFormat.Strict);
            wasAnswered = true;
            return orders;
        }
        catch (BadInputException error)
        {
            // Once the address has proved right, a wrong answer is that of a proxy whose gateway is restarting.
            throw error is AccessDeniedException ? new ServiceException(Fault.Invalid, error.Message)
                : wasAnswered ? new ServiceException(Fault.Unavailable, error.Message)
                : new ServiceException(Fault.Invalid, $"This worker cannot use its gateway. {error.Message}");
        }
    }

    public async Task HandInAsync(ChunkResult result)
    {
        TimeSpan patience = ResultPatience + TimeSpan.FromSeconds(result.Result.Length / SlowLink);
        try
        {
            await gateway.SendAsync(Post(WorkEndpoints.ResultPath, result, patience), Stream.Null);
        }
        catch (BadInputException error)
        {
            throw new ServiceException(Fault.Invalid, error.Message);
        }
    }

    private static GatewayRequest Post<T>(string path, T message, TimeSpan patience) =>
        new(
            HttpMethod.Post,
            GatewaySetup.ApiRoot + path,
            patience,
            JsonSerializer.SerializeToUtf8Bytes(message, JsonFormat.Compact)
        );
}
