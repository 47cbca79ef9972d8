namespace JetRecoil.Tests;

public class SamplingTests
{
    /// <summary>The cuts leave a few per cent of plain events, so both ways are feasible.</summary>
    [Theory]
    [InlineData("jet-recoil", "qq", "leading", 0, 0.03, -8)]
    [LongRow("panlocal", "qq", "segment", 0, 0.03, -8)]
    [LongRow("jet-recoil", "gg", "leading", 0, 0.02, -7)]
    [LongRow("jet-recoil", "qq", "leading", 0, 0.01, -2)]
    [LongRow("jet-recoil", "qq", "leading", 0.5, 0.03, -10)]
    [LongRow("jet-recoil", "qq", "segment", 1, 0.03, -11)]
    [LongRow("panlocal", "gg", "segment", 1, 0.03, -8)]
    [LongRow("jet-recoil", "qq", "leading", 0.5, 0.01, -2)]
    [LongRow("panlocal", "gg", "segment", 0, 0.02, -7)]
    [LongRow("dipole", "gg", "leading", 0, 0.02, -7)]
    [LongRow("panlocal-0.5", "qq", "leading", 0, 0.03, -8)]
    [LongRow("panlocal-0.5", "qq", "leading", 1, 0.03, -11)]
    [LongRow("jet-antenna", "qq", "segment", 0, 0.03, -6)]
    [InlineData("panglobal", "qq", "leading", 0, 0.06, -3)]
    [LongRow("panglobal-0.5", "gg", "segment", 0.5, 0.03, -6)]
    public void Weighted_events_agree_with_plain_ones(
        string scheme,
        string process,
        string colour,
        double beta,
        double alphaS,
        double lnCut
    )
    {
        const int Events = 200_000,
            Below = 4;
        EventShape[] shapes = [.. EventShapes.All.Where(shape => shape.Beta == beta)];
        RunSummary weighted = Run.Summarise(
            $"{{showers: {scheme}, process: {process}, colour: {colour}, alphaS: {alphaS}, lambda: {alphaS * lnCut}, "
                + $"events: {Events / 2}, window: {{below: {Below}}}, observables: [{string.Join(", ", shapes.Select(shape => shape.Name))}]}}"
        );

        var settings = new ShowerSettings(
            Enum.Parse<BornProcess>(process, true),
            Enum.Parse<ColourScheme>(colour, true),
            alphaS,
            lnCut - Below
        );
        CollinearCut cut = beta == 0 ? CollinearCut.None : new CollinearCut((Below - lnCut) / beta, 1 / beta);
        var shower = new UnweightedSampler<Narrow>(settings, OtherShowers.Catalogue.Shower(scheme), cut);
        var analysed = shower.Analyse();
        RunningMean[] plain = [.. shapes.Select(_ => new RunningMean())];
        for (int number = 0; number < Events; number++)
        {
            var random = new RandomSource(3, number);
            shower.Generate(ref random);
            analysed.Reload();
            for (int i = 0; i < shapes.Length; i++)
            {
                plain[i].Add(analysed.Analysis.LnValue(shapes[i]) < lnCut ? 1 : 0);
            }
        }

        Assert.Equal(shapes.Length, weighted.Points.Count);
        Assert.All(weighted.Points, (point, i) => Check.Agree(plain[i].Result, point.Shower(), point.Observable));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1.0)]
    public void A_bad_value_fails_the_run_and_names_the_event(double value)
    {
        var catalogue = new Catalogue(ShowerModels.All, [new BadAtEvent(17, value)]);

        var error = Assert.Throws<InvalidOperationException>(() =>
            Run.Compute("{alphaS: 0.01, lambda: -0.01, events: 100, seed: 5}", catalogue)
        );

        Assert.Matches(@"^Event 1\d of jet-recoil/beta=0/alphaS=0.01 \(seed 5\) failed: bad is ", error.Message);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1e200)]
    public void A_weight_that_cannot_be_summed_is_an_error(double weight) =>
        Assert.Throws<ArithmeticException>(() =>
            ShowerPoint.Record(
                weight,
                new AnalysedEvent(Run.PhysicalShower("jet-recoil", "qq", "leading").Generate(1, 1)),
                []
            )
        );

    [Fact]
    public void A_NaN_momentum_is_an_error_though_a_maximum_would_hide_it()
    {
        PartonEvent partons = Run.PhysicalShower("jet-recoil", "gg", "leading").Generate(1, 1);
        partons.InDoubles()[partons.Count - 1].Offset = new Vec3(double.NaN, 0, 0);

        Assert.Throws<ArithmeticException>(() => new AnalysedEvent(partons));
    }

    [Theory]
    [LongRow("{showers: [jet-recoil, panlocal], alphaS: 0.005, multiplicity: {alphaS: 0.002}}")]
    [LongRow("{kind: limit, showers: panlocal, observables: [y23, BT, FC1, S0.5, C, rho, slice], lambda: -0.2}")]
    [InlineData("kind: distributions")]
    [LongRow("{kind: distributions, observables: y23, showers: [ALL]}")]
    [InlineData("{kind: distributions, observables: y23, process: gg, matching: nlo, variations: true}")]
    [InlineData("{kind: distributions, observables: y23, matching: four-partons, spin: true, variations: true}")]
    [InlineData("{kind: distributions, observables: spin-all, process: gg, spin: true}")]
    [InlineData("{kind: limit, observables: spin-all, spin: true, lambda: -0.2}")]
    [LongRow("{kind: limit, observables: M1, window: {below: 4}, showers: [ALL]}")]
    public void Events_allocate_nothing(string spec)
    {
        foreach (Point point in new RunPlan(SpecReader.Read(spec.Replace("ALL", Run.AllShowers))).Points)
        {
            ChunkComputer compute = point.CreateComputer();
            long Allocated(int events)
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                compute(new EventRange(0, events), CancellationToken.None);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            // Growing buffers, the compiler and other threads' collections only ever add to the count.
            long Least(int events) => Enumerable.Range(0, 4).Min(_ => Allocated(events));

            // The smallest object takes 24 bytes; the chunk's histograms grow a little as more bins are hit.
            long growth = Least(4000) - Least(2000);
            Assert.True(Math.Abs(growth) < 4 * 2000, $"{point.Key} allocates {growth} bytes in 2000 events.");
        }
    }

    [Fact]
    public void A_point_does_not_depend_on_the_other_points_of_its_run()
    {
        RunSummary alone = Run.Summarise("{observables: y23, alphaS: 0.004, events: 500}");
        RunSummary among = Run.Summarise(
            "{showers: [panlocal, jet-recoil], observables: [BT, y23], alphaS: [0.006, 0.004], events: 500}"
        );

        Assert.Contains(alone.Points.Single(), among.Points);
        Assert.NotEqual(
            alone.Points.Single(),
            Run.Summarise("{observables: y23, alphaS: 0.004, events: 500, seed: 2}").Points.Single()
        );
    }

    private sealed class BadAtEvent(int number, double value) : EventShape("bad", 0)
    {
        private int calls;

        public override double Measure(AnalysedEvent analysed) => calls++ == number ? value : 1;

        public override double LnMultipleEmissionFactor(double rPrime) => 0;
    }
}
