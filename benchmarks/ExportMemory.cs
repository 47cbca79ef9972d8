namespace JetRecoil.Benchmarks;

/// <summary>A gateway's peak memory while it exports a finished run, for 19,000 bins and for ten times as many.</summary>
internal static class ExportMemory
{
    private const string Shapes =
        "y23 BT BW FC1 S0 M0 FC0.5 S0.5 M0.5 thrust FC0 S1 M1 C rho slice durham23 durham34 durham45";

    /// <summary>It has 19,000 bins for each coupling.</summary>
    public static string Spec(int couplings)
    {
        string[] shapes = Shapes.Split(' ');
        return $"kind: distributions\nevents: 2e4\nobservables: [{string.Join(", ", shapes)}]\n"
            + $"alphaS: [{string.Join(", ", Enumerable.Range(110, couplings).Select(digits => $"0.{digits}"))}]\nbins:\n"
            + string.Concat(shapes.Select(shape => $"  {shape}: {{min: 1e-4, max: 0.5, count: 1000, scale: log}}\n"));
    }

    public static async Task RunAsync()
    {
        foreach (int couplings in (int[])[1, 10])
        {
            DirectoryInfo data = Directory.CreateTempSubdirectory();
            string id = await ComputeAsync(couplings, data.FullName);
            using GatewayProcess gateway = await GatewayProcess.StartAsync("--data", data.FullName, "--workers", "0");
            Console.Write($"{19_000 * couplings,7} bins: {gateway.Megabytes:0} MB with the run loaded; at the peak of");
            foreach (string format in (string[])["parquet", "csv", "yoda", "json"])
            {
                gateway.ResetPeak();
                await gateway.GetAsync($"runs/{id}/histograms?format={format}");
                Console.Write($" {format} {gateway.PeakMegabytes:0}");
            }

            gateway.ResetPeak();
            await gateway.GetAsync($"runs/{id}/archive");
            Console.WriteLine($" archive {gateway.PeakMegabytes:0}");
            data.Delete(recursive: true);
        }
    }

    private static async Task<string> ComputeAsync(int couplings, string folder)
    {
        using GatewayProcess gateway = await GatewayProcess.StartAsync("--data", folder);
        return await gateway.ComputeAsync(Spec(couplings));
    }
}
