using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace JetRecoil.Benchmarks;

/// <summary>
/// One spec through a bare loop and through the embedded silo with its file store, from submission to completion.
/// The runs alternate, and the fastest of each counts, since a shared machine only ever adds time.
/// </summary>
internal static class ServiceOverhead
{
    private const int Repeats = 2;

    private static readonly RunSpec Spec = SpecReader.Read(
        "{observables: [y23, BT, BW, FC1, S0, M0], alphaS: [0.0056, 0.0084, 0.0112], events: 1.2e6}"
    );

    public static async Task RunAsync()
    {
        List<double> bare = [],
            bareTwo = [],
            one = [],
            two = [];
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            bare.Add(BareLoop(1));
            one.Add(await ThroughSiloAsync(1));
            bareTwo.Add(BareLoop(2));
            two.Add(await ThroughSiloAsync(2));
        }

        Console.WriteLine(
            $"overhead {one.Min() / bare.Min() - 1:P1}; two workers are {one.Min() / two.Min():0.00} times as fast as one, "
                + $"and two bare threads {bare.Min() / bareTwo.Min():0.00} times"
        );
    }

    private static double BareLoop(int threads)
    {
        var clock = Stopwatch.StartNew();
        new RunPlan(Spec).Compute(threads);
        Console.WriteLine($"{threads} bare thread(s) {clock.Elapsed.TotalSeconds:0.00} s");
        return clock.Elapsed.TotalSeconds;
    }

    private static async Task<double> ThroughSiloAsync(int workers)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("jetrecoil-benchmark-");
        try
        {
            using var store = new FileGrainStorage(folder.FullName);
            HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddEmbeddedSilo(store, workers);
            using IHost host = builder.Build();
            await host.StartAsync();
            RunService runs = host.Services.GetRequiredService<RunService>();
            RunStatus status = await runs.SubmitAsync(Spec, null);
            while (!(status = await runs.StatusAsync(status.Id)).Finished)
            {
                await Task.Delay(100);
            }

            await host.StopAsync();
            double seconds = (status.FinishedAt - status.CreatedAt)!.Value.TotalSeconds;
            Console.WriteLine(
                $"{workers} worker(s) {seconds:0.00} s, of which {status.CpuSeconds / workers / seconds:P1} inside chunks"
            );
            return seconds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
