using BenchmarkDotNet.Attributes;

namespace JetRecoil.Benchmarks;

/// <summary>
/// One quark-pair event with segment colour, down to 1 GeV, at about the physical α_s of each energy. The energies
/// beyond any collider are there for their multiplicity.
/// </summary>
[MemoryDiagnoser]
public class ShowerBenchmarks
{
    private DipoleShower shower = null!;
    private AnalysedEvent analysed = null!;
    private EventShape[] shapes = [];
    private long number;

    [ParamsSource(nameof(Energies))]
    public Setting Energy { get; set; } = null!;

    public static IEnumerable<Setting> Energies =>
        [new(91.2, 0.118), new(1e3, 0.0885), new(1e5, 0.0600), new(1e7, 0.0455), new(1e8, 0.0406)];

    [GlobalSetup]
    public void Setup()
    {
        shower = Energy.CreateShower();
        analysed = new AnalysedEvent(shower.Generate(1, 0));
        shapes = [new CambridgeResolution(), new LundSum(0), new LundMaximum(0)];
    }

    [Benchmark]
    public int Shower() => shower.Generate(1, number++).Count;

    [Benchmark]
    public double ShowerAndCambridge()
    {
        shower.Generate(1, number++);
        analysed.Reload();
        double sum = 0;
        foreach (EventShape shape in shapes)
        {
            sum += shape.Measure(analysed);
        }

        return sum;
    }

    public sealed record Setting(double GeV, double AlphaS)
    {
        private double MeanPartons => field = field > 0 ? field : MeasureMean();

        public DipoleShower CreateShower() =>
            new(
                new ShowerSettings(BornProcess.QQ, ColourScheme.Segment, AlphaS, -Math.Log(GeV)),
                RecoilSchemes.JetRecoil
            );

        public override string ToString() => $"{GeV:G3}, N={MeanPartons:0}";

        private double MeasureMean()
        {
            DipoleShower shower = CreateShower();
            return Enumerable.Range(0, 500).Average(number => shower.Generate(1, number).Count);
        }
    }
}
