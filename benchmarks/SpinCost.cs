using System.Diagnostics;

namespace JetRecoil.Benchmarks;

/// <summary>What spin correlations multiply the shower's time by, in large events and at the limit. With and without take turns.</summary>
internal static class SpinCost
{
    private const int Turns = 41;
    private const int WarmUpTurns = 2000;
    private const double MicrosecondsPerTurn = 5e4;

    private static readonly string[] Specs =
    [
        "kind: distributions, observables: partons, process: gg, energy: 1e3",
        "kind: distributions, observables: partons, process: gg, energy: 1e6",
        "kind: distributions, observables: partons, process: gg, energy: 1e6, showers: panglobal",
        "observables: multiplicity, multiplicity: {alphaS: 0.002}",
        "kind: limit, observables: y23",
        "kind: limit, observables: slice",
        "kind: limit, observables: spin-all",
    ];

    public static void Run()
    {
        Console.WriteLine("      µs   spin  spec");
        foreach (string spec in Specs)
        {
            (ShowerPoint point, EventSampler plain) = SamplerOf(spec, "false");
            EventSampler correlated = SamplerOf(spec, "true").Sampler;

            // Both are run before the shower is compiled from its profile, which would else take spin for a rare case.
            double each = Enumerable
                .Range(0, WarmUpTurns)
                .Average(turn => Microseconds(point, turn % 2 == 0 ? correlated : plain, turn, events: 5));
            int events = 1 + (int)(MicrosecondsPerTurn / each);
            (double Plain, double Ratio)[] turns =
            [
                .. from turn in Enumerable.Range(0, Turns)
                let without = Microseconds(point, plain, turn, events)
                select (without, Microseconds(point, correlated, turn, events) / without),
            ];
            double Median(IEnumerable<double> values) => values.Order().ElementAt(Turns / 2);
            double time = Median(turns.Select(turn => turn.Plain));
            double ratio = Median(turns.Select(turn => turn.Ratio));
            Console.WriteLine($"{time,8:0.0} {ratio,6:0.00}  {spec}");
        }
    }

    private static (ShowerPoint Point, EventSampler Sampler) SamplerOf(string spec, string spin)
    {
        var point = (ShowerPoint)new RunPlan(SpecReader.Read($"{{{spec}, spin: {spin}}}")).Points[0];
        return (point, point.CreateSampler());
    }

    private static double Microseconds(ShowerPoint point, EventSampler sampler, int turn, int events)
    {
        long start = Stopwatch.GetTimestamp();
        for (int number = 0; number < events; number++)
        {
            RandomSource random = point.RandomFor(turn * events + number);
            sampler.Generate(ref random);
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / events;
    }
}
