using BenchmarkDotNet.Attributes;

namespace JetRecoil.Benchmarks;

/// <summary>Our exp, log and power beside the platform's, per call, on arguments that do not wait for each other.</summary>
public class ElementaryBenchmarks
{
    private const int Calls = 1024;

    private readonly double[] arguments =
    [
        .. Enumerable.Range(0, Calls).Select(i => 20 * new RandomSource(1, i).Uniform()),
    ];
    private readonly double[] results = new double[Calls];

    [Benchmark(OperationsPerInvoke = Calls)]
    public void OwnExp() => Apply(x => Elementary.Exp(x));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void PlatformExp() => Apply(x => Math.Exp(x));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void OwnLog() => Apply(x => Elementary.Log(x));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void PlatformLog() => Apply(x => Math.Log(x));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void OwnPow() => Apply(x => Elementary.Pow(x, 1.7));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void PlatformPow() => Apply(x => Math.Pow(x, 1.7));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void OwnCosSin() => Apply(x => Sum(Trigonometry.CosSin(x)));

    [Benchmark(OperationsPerInvoke = Calls)]
    public void PlatformCosSin() => Apply(x => Sum(Math.SinCos(x)));

    private static double Sum((double, double) pair) => pair.Item1 + pair.Item2;

    private void Apply(Func<double, double> function)
    {
        for (int i = 0; i < Calls; i++)
        {
            results[i] = function(arguments[i]);
        }
    }
}
