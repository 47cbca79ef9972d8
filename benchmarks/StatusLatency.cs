using JetRecoil.Cli;

namespace JetRecoil.Benchmarks;

/// <summary>Asks a gateway for a run's status fifty times a second, while that run keeps all its cores busy.</summary>
internal static class StatusLatency
{
    private const int Requests = 1000;

    public static async Task RunAsync(string server)
    {
        using var gateway = new GatewayConnection(server);
        var client = new GatewayClient(gateway);
        string id = (await client.SubmitAsync("{name: latency benchmark, events: 1e12}"u8.ToArray())).Id;
        await Task.Delay(TimeSpan.FromSeconds(3));
        List<double> milliseconds = [];
        while (milliseconds.Count < Requests)
        {
            long start = Stopwatch.GetTimestamp();
            await client.StatusAsync(id);
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(20);
        }

        await client.CancelAsync(id);
        milliseconds.Sort();
        Console.WriteLine(
            $"{Requests} requests: median {milliseconds[Requests / 2]:0.0} ms, p99 {milliseconds[Requests * 99 / 100]:0.0} ms, worst {milliseconds[^1]:0.0} ms"
        );
    }
}
