using System.Net;
using System.Text;
using JetRecoil.Cli;

namespace JetRecoil.Benchmarks;

/// <summary>A real <c>jetrecoil serve</c> on loopback, whose memory and CPU time are its own. Linux only.</summary>
internal sealed class GatewayProcess : IDisposable
{
    private readonly Process process;
    private readonly GatewayConnection connection;

    private GatewayProcess(string[] flags)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "jetrecoil.dll");
        process = Process.Start("dotnet", [program, "serve", "--urls", Url, "--log-level", "warning", .. flags]);
        connection = new GatewayConnection(Url);
        Client = new GatewayClient(connection);
    }

    public string Url { get; } = $"http://127.0.0.1:{SiloSetup.FreePort(IPAddress.Loopback)}";

    public GatewayClient Client { get; }

    public double CpuSeconds => Refreshed.TotalProcessorTime.TotalSeconds;

    public double Megabytes => Refreshed.WorkingSet64 / 1e6;

    public double PeakMegabytes => Refreshed.PeakWorkingSet64 / 1e6;

    private Process Refreshed
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <summary>Returns when it has given the first page of its list.</summary>
    public static async Task<GatewayProcess> StartAsync(params string[] flags)
    {
        var gateway = new GatewayProcess(flags);
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(10))
        {
            try
            {
                await gateway.GetAsync("runs");
                return gateway;
            }
            catch (ServiceException) when (clock.Elapsed < TimeSpan.FromMinutes(1))
            {
                // It does not listen yet.
            }
        }
    }

    /// <returns>The run's id, once it has ended.</returns>
    public async Task<string> ComputeAsync(string spec)
    {
        string id = (await Client.SubmitAsync(Encoding.UTF8.GetBytes(spec))).Id;
        while (!(await Client.StatusAsync(id)).Finished)
        {
            await Task.Delay(100);
        }

        return id;
    }

    public void ResetPeak() => File.WriteAllText($"/proc/{process.Id}/clear_refs", "5");

    /// <summary>Reads the answer, and keeps none of it.</summary>
    public Task GetAsync(string path) =>
        connection.SendAsync(new(HttpMethod.Get, $"/api/v1/{path}", TimeSpan.FromMinutes(5)), Stream.Null);

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        connection.Dispose();
    }
}
