namespace JetRecoil.Benchmarks;

/// <summary>The time of one Z boson at the LHC at parton level, in turns with Pythia's. The fastest turn of each counts.</summary>
internal static class ColliderCost
{
    private const int Turns = 20;
    private const int Events = 50_000;

    private const string Spec =
        "kind: distributions, process: drell-yan, sqrtS: 13000, pdf: NNPDF23_lo_as_0130_qed, colour: segment, "
        + "matching: nlo, cutoff: 1.5";

    /// <param name="script">benchmarks/pythia/collider.py, which times a turn of Pythia's for each line that it reads.</param>
    public static void Run(string script)
    {
        Catalogue catalogue = Catalogue.BuiltIn with { Grids = new(), OpensGrids = true };
        var point = (ShowerPoint)new RunPlan(SpecReader.Read($"{{{Spec}}}", catalogue), catalogue).Points[0];
        EventSampler sampler = point.CreateSampler();
        using Process pythia = Process.Start(
            new ProcessStartInfo("python", [script]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        (double ours, double theirs, long allocated) = (double.PositiveInfinity, double.PositiveInfinity, 0);
        for (int turn = 0; turn < Turns; turn++)
        {
            allocated = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            for (int number = turn * Events; number < (turn + 1) * Events; number++)
            {
                RandomSource random = point.RandomFor(number);
                sampler.Generate(ref random);
            }

            ours = Math.Min(ours, Stopwatch.GetElapsedTime(start).TotalMicroseconds / Events);
            allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
            pythia.StandardInput.WriteLine();
            theirs = Math.Min(
                theirs,
                double.Parse(pythia.StandardOutput.ReadLine() ?? throw new IOException("Pythia has ended."))
            );
        }

        pythia.StandardInput.Close();
        Console.WriteLine($"JetRecoil {ours:0.00} µs, Pythia {theirs:0.0} µs: {theirs / ours:0.0} times as long.");
        Console.WriteLine($"The last turn allocated {allocated} bytes.");
    }
}
