using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace JetRecoil.Cli;

/// <summary>Runs a host until SIGTERM or Ctrl+C, and disposes of it.</summary>
internal static class HostLife
{
    public static async Task RunAsync(IHost host)
    {
        CancellationToken stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        SiloKeeper? keeper = host.Services.GetService<SiloKeeper>();
        try
        {
            await host.RunAsync(CancellationToken.None);
            if (keeper?.Failure is { } failure)
            {
                throw failure;
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Stopped while still starting, or while the store was away. Nothing is lost either way.
        }
        catch (Exception error) when (error is not IOException && error.GetBaseException() is SocketException cause)
        {
            throw new IOException($"Cannot listen at the address or port given: {cause.Message}.", error);
        }
    }
}
