using JetRecoil.Benchmarks;

await (args switch
{
    ["coordinator", var redis] => CoordinatorLoad.RunAsync(redis),
    ["latency", var server] => StatusLatency.RunAsync(server),
    _ => Console.Error.WriteLineAsync("""
        coordinator REDIS   results per second from 1,000 simulated workers, and memory; give it a Redis of its own
        latency URL         status latency of a running gateway while its cores compute
        """),
});
