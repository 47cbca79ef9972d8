namespace JetRecoil.Tests;

/// <summary>Whole events with incoming partons, at the Z pole.</summary>
public class LegEventTests
{
    public static MatrixTheoryData<string, string> Showers => new(Run.WithLegs, ["drell-yan", "higgs"]);

    /// <summary>A spacelike jet of next to no energy once broke this, in one Higgs event of 3000 with the antenna.</summary>
    [Theory]
    [InlineData("jet-recoil", "drell-yan", 5000)]
    [InlineData("jet-antenna", "higgs", 20_000)]
    [InlineData("panglobal-0.5", "higgs", 2000)]
    public void Every_event_conserves_momentum_in_the_laboratory_and_keeps_the_singlet(
        string name,
        string process,
        int events
    )
    {
        DipoleShower shower = Run.PhysicalShower(name, process, "leading");
        for (int number = 0; number < events; number++)
        {
            PartonEvent partons = shower.Generate(seed: 1, number);
            var lab = new Laboratory(partons);
            (double energy, Vec3 momentum) = lab.Singlet;

            Assert.InRange(lab.Imbalance, 0, 1e-9);
            Assert.Equal(1, energy * energy - momentum.Norm2, 1e-9 * energy);
            Assert.Equal(0, Laboratory.Rapidity(lab.Singlet), 1e-9);
            Assert.InRange(
                Math.Max(partons.MomentumFraction(0), partons.MomentumFraction(1)),
                0.01 - 1e-12,
                Math.BitDecrement(1)
            );
            Assert.Equal(
                0,
                partons.Indices().Where(i => partons.PdgId(i) != 21).Sum(i => Math.Pow(partons.PdgId(i), 5))
            );
        }
    }

    [Theory]
    [Long]
    [MemberData(nameof(Showers))]
    public void They_do_so_for_every_shower(string name, string process) =>
        Every_event_conserves_momentum_in_the_laboratory_and_keeps_the_singlet(name, process, 50_000);

    /// <summary>Legs then have thousands of times Q. Strong global boosts in a row once lost all digits of such an event.</summary>
    [Theory]
    [InlineData("panglobal-0.5")]
    [LongRow("jet-antenna")]
    public void At_the_smallest_x_momentum_is_conserved_to_that_share_of_the_legs_energy(string name)
    {
        const double X = ToyDensities.SmallestX;
        var settings = new ShowerSettings(BornProcess.Higgs, ColourScheme.Segment, 0.118, -4.9) { BornX = X };
        var shower = new DipoleShower(settings, ShowerModels.Named(name));
        for (int number = 0; number < 4000; number++)
        {
            PartonEvent partons = shower.Generate(seed: 1, number);
            double energy = (partons.MomentumFraction(0) + partons.MomentumFraction(1)) / (2 * X);

            Assert.InRange(new Laboratory(partons, X).Imbalance, 0, 1e-9 * energy);
        }
    }

    [Fact]
    public void An_event_allocates_nothing()
    {
        DipoleShower shower = Run.PhysicalShower("jet-recoil", "drell-yan", "segment");
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int number = 0; number < 1000; number++)
            {
                shower.Generate(seed: 1, number);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Theory]
    [InlineData("jet-recoil", "drell-yan", 50_000)]
    [LongRow("jet-recoil", "higgs", 100_000)]
    [LongRow("panlocal", "drell-yan", 100_000)]
    [LongRow("panlocal", "higgs", 100_000)]
    [LongRow("panglobal", "drell-yan", 100_000)]
    public void The_means_are_those_of_an_independent_program(string shower, string process, int events)
    {
        string[][] rows = [.. Fixture.Rows("leg-means.csv", shower, process)];
        string fields =
            $"showers: {shower}, process: {process}, observables: [{string.Join(", ", rows.Select(row => row[0]))}]";

        IReadOnlyList<MeanSummary> means = Run.Summarise($"{{kind: distributions, {fields}, events: {events}}}").Means;

        Assert.Equal(5, means.Count);
        Assert.All(rows.Zip(means), pair =>
            Check.Agree(
                new(Fixture.Number(pair.First[1]), Fixture.Number(pair.First[2])),
                new(pair.Second.Mean, pair.Second.Error),
                pair.Second.Observable
            )
        );
    }

    [Fact]
    public void The_observables_are_those_of_the_four_vectors_in_the_laboratory()
    {
        DipoleShower shower = Run.PhysicalShower("jet-recoil", "higgs", "leading");
        for (int number = 0; number < 500; number++)
        {
            PartonEvent partons = shower.Generate(seed: 2, number);
            var analysed = new AnalysedEvent(partons);
            var lab = new Laboratory(partons);
            double Own(string name) => Collision.Instance.All.Single(one => one.Name == name).Measure(analysed);
            List<(double E, Vec3 P)> jets = Clustered([.. lab.Outgoing]);

            Assert.Equal(Laboratory.Pt(lab.Singlet), Own("ptX"), 1e-9);
            Assert.Equal(
                (partons.Direction(0) + partons.Direction(1)).Norm / partons.Separation(0, 1).Norm,
                Own("ptX"),
                1e-9
            );
            Assert.Equal(
                lab.Outgoing.Where(k => Math.Abs(Laboratory.Rapidity(k)) < 1).Sum(Laboratory.Pt),
                Own("slice"),
                1e-9
            );
            Assert.Equal(lab.Outgoing.Length, Own("partons"));
            foreach (double beta in (double[])[0, 0.5, 1])
            {
                double[] terms =
                [
                    0,
                    .. jets.Select(jet => Laboratory.Pt(jet) * Math.Exp(-beta * Math.Abs(Laboratory.Rapidity(jet)))),
                ];
                Assert.Equal(terms.Sum(), Own($"S{beta}"), 1e-8);
                Assert.Equal(terms.Max(), Own($"M{beta}"), 1e-8);
            }
        }
    }

    /// <summary>A weight changes the chance of each history, and so must leave their sum as it is. Charm has much excess.</summary>
    [Fact]
    public void The_weights_of_the_scale_variations_have_a_mean_of_1()
    {
        string fields =
            "process: drell-yan, born: {x: 0.1, flavour: c}, cutoff: 2, observables: beam-gluon, events: 2e4";

        RunResults results = Run.Compute($"{{kind: distributions, {fields}, variations: true}}");

        Histogram central = results.Histograms.Single();
        Assert.Equal(Run.Compute($"{{kind: distributions, {fields}}}").Histograms.Single().Mean, central.Mean);
        Assert.All(central.Variations, varied =>
            Check.Agree(new(1, 0), varied.Histogram.Fraction(varied.Histogram.Total), varied.Name)
        );
        IReadOnlyDictionary<string, double> gluons = results.Summarise().Means.Single().Variations!;
        Assert.InRange(central.Mean.Value, gluons["MUR2_MUF1"] + 0.02, gluons["MUR0.5_MUF1"] - 0.02);
    }

    [Fact]
    public void A_rate_over_its_bound_ends_the_run_and_is_named()
    {
        string spec =
            "{kind: distributions, process: higgs, showers: over-its-bound, observables: partons, events: 1e4}";

        Exception error = Assert.ThrowsAny<Exception>(() => Run.Compute(spec, Zoo.Catalogue));

        Assert.Matches(
            @"flavour \S+ at x = [\d.]+ has the rate w = [\d.]+ for z = .* over its bound of",
            error.Message
        );
    }

    /// <summary>The bounds come from a few points of each region, and must hold at all others.</summary>
    [Theory]
    [InlineData(ColourScheme.Leading)]
    [InlineData(ColourScheme.Segment)]
    public void No_rate_of_the_usual_kernels_is_over_its_bound(ColourScheme colour)
    {
        const double LnCutoff = -620;
        var running = new Running(new(0.001, colour), LnCutoff);
        BackwardEvolution<Narrow> backward = new DipoleShower<Narrow>(
            BornProcess.Higgs,
            colour,
            ShowerModels.JetRecoil,
            running: running
        ).Backward!;
        var random = new RandomSource(key: 1, 0);
        double nearest = 0;
        for (int i = 0; i < 300_000; i++)
        {
            int flavour = (int)(11 * random.Uniform()) - 5;
            double lnKt = LnCutoff * random.Uniform();
            var leg = new Leg(
                flavour == 0 ? 21 : flavour,
                i % 2 == 0,
                1 / (1 + Math.Exp(11.5 - 23 * random.Uniform()))
            );
            double a = leg.LargestA * Math.Exp(-random.Uniform() * (8 - Math.Log(leg.X)));
            (double gluon, double change) = backward.Kernels(lnKt, leg, a);
            double allowed = backward.Excess.At(lnKt, leg) / (1 - leg.X) * a / ((1 + a) * (1 + a));
            nearest = Math.Max(nearest, (gluon + change - 1 - 1e-9) / allowed);
        }

        Assert.InRange(nearest, 0.7, 0.9);
    }

    private static List<(double E, Vec3 P)> Clustered(List<(double E, Vec3 P)> jets)
    {
        double Distance((int I, int J) pair) =>
            double.Hypot(
                Laboratory.Rapidity(jets[pair.I]) - Laboratory.Rapidity(jets[pair.J]),
                Math.IEEERemainder(
                    Math.Atan2(jets[pair.I].P.Y, jets[pair.I].P.X) - Math.Atan2(jets[pair.J].P.Y, jets[pair.J].P.X),
                    2 * Math.PI
                )
            );
        IEnumerable<(int, int)> Close() =>
            Enumerable
                .Range(0, jets.Count)
                .SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)))
                .Where(pair => Distance(pair) < 1);
        while (Close().Any())
        {
            (int i, int j) = Close().MinBy(Distance);
            jets[j] = (jets[i].E + jets[j].E, jets[i].P + jets[j].P);
            jets.RemoveAt(i);
        }

        return jets;
    }
}
