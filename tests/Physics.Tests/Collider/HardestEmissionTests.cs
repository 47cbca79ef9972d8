using CsCheck;

namespace JetRecoil.Tests;

/// <summary>The matched emission from two legs.</summary>
public class HardestEmissionTests
{
    private const double Tiny = 1e-7;

    [Theory]
    [InlineData(BornProcess.DrellYan, 350, 500)]
    [InlineData(BornProcess.Higgs, 350, 500)]
    [LongRow(BornProcess.DrellYan, 2, 5)]
    [LongRow(BornProcess.DrellYan, 5, 20)]
    [LongRow(BornProcess.DrellYan, 20, 60)]
    [LongRow(BornProcess.DrellYan, 60, 150)]
    [LongRow(BornProcess.DrellYan, 150, 350)]
    [LongRow(BornProcess.Higgs, 2, 5)]
    [LongRow(BornProcess.Higgs, 5, 20)]
    [LongRow(BornProcess.Higgs, 20, 60)]
    [LongRow(BornProcess.Higgs, 60, 150)]
    [LongRow(BornProcess.Higgs, 150, 350)]
    public void At_first_order_the_pt_spectrum_is_that_of_a_direct_integration(
        BornProcess process,
        double low,
        double high
    )
    {
        var collisions = new Collisions(process, Tiny);
        (_, _, double least, double most, _) = collisions.Collider;
        bool higgs = process == BornProcess.Higgs;
        (RunningMean rate, RandomSource random) = (new(), new(1, 0));

        for (int i = 0; i < 1_500_000; i++)
        {
            collisions.DrawBorn(ref random);
            rate.Add(RateAtRandom(collisions, low, high, ref random).Total);
        }

        double direct = BosonPlusJet.WithJet(higgs, least, most, low, high) / BosonPlusJet.Born(higgs, least, most);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{rate.Result.Value / direct:F4} ± {rate.Result.Error / direct:F4}"
        );
        Check.Agree(new(direct, 2e-4 * direct), rate.Result, "the rate over α_s");
        Assert.InRange(Check.Sigmas * rate.Result.Error / direct, 0, 0.01);
    }

    /// <summary>Under 5 GeV a b leg has left its density behind, and the bounds are at their most uneven.</summary>
    [Theory]
    [InlineData(BornProcess.DrellYan, "jet-recoil", 4.8, 12)]
    [InlineData(BornProcess.DrellYan, "jet-recoil", 60, 400)]
    [LongRow(BornProcess.Higgs, "jet-recoil", 100, 1000)]
    [LongRow(BornProcess.Higgs, "panlocal-0.5", 2, 10)]
    public void The_trials_come_at_that_density_in_every_channel(
        BornProcess process,
        string shower,
        double low,
        double high
    )
    {
        var collisions = new Collisions(process, 0.118, MadeUpGrid.File.Grid, shower);
        var trials = new HardestTrials<Narrow>(collisions.Shower, collisions.Density, double.PositiveInfinity);
        RunningCoupling coupling = collisions.Shower.Backward!.Running.Coupling;
        RunningMean[] differences = [.. Enum.GetValues<HardChannel>().Select(_ => new RunningMean())];
        double lowest = Math.Max(trials.Bottom, collisions.Shower.Ordering.LowestLnV(Math.Log(low / Collisions.SqrtS)));
        var random = new RandomSource(1, 0);

        for (int i = 0; i < 100_000; i++)
        {
            collisions.DrawBorn(ref random);
            HardRates rates = RateAtRandom(collisions, low, high, ref random);
            double[] excess = [-rates.Gluon, -rates.FirstChanges, -rates.SecondChanges, -rates.Annihilation];
            trials.Start();
            while (trials.Next(ref random, lowest, out HardBranching found))
            {
                double pt = found.Emission.Pt * collisions.Partons.Singlet.Mass;
                excess[(int)found.Channel] += pt > low && pt < high ? 1 / coupling.At(found.LnKt) : 0;
            }

            Array.ForEach(Enum.GetValues<HardChannel>(), channel =>
                differences[(int)channel].Add(excess[(int)channel])
            );
        }

        Assert.All(differences.Take(process == BornProcess.Higgs ? 4 : 3), mean =>
            Check.Agree(default, mean.Result, "trials less density")
        );
    }

    [Theory]
    [InlineData(BornProcess.DrellYan)]
    [InlineData(BornProcess.Higgs)]
    public void The_event_has_the_emissions_pt_and_rapidity_and_keeps_the_singlet(BornProcess process)
    {
        var collisions = new Collisions(process, Tiny);
        int channels = process == BornProcess.Higgs ? 4 : 3;
        Gen.Select(Gen.Double[-12, 2], Gen.Double[-9, 9], Gen.Int[0, channels - 1], Gen.Long[0, 1000]).Holds(
            at =>
            {
                (double lnPt, double eta, int channel, long number) = at;
                (RandomSource random, RealEmission k) = (new(1, number), new(lnPt, eta));
                collisions.DrawBorn(ref random);
                if (!collisions.Density.Allows(k))
                {
                    return;
                }

                PartonEvent partons = collisions.Partons;
                collisions.Hardest.TryApply(new(lnPt + partons.LnQ, k, (HardChannel)channel), ref random);

                var seen = ((EventAnalysis<Narrow>)new AnalysedEvent(partons).Analysis).AboutBeams(2);
                Check.Relative(k.Pt, seen.Across.Norm.ToDouble(), 1e-8, "p_t");
                Assert.Equal(eta, seen.Rapidity, 1e-8);
                Assert.Equal(-1, partons.Indices().Sum(partons.Energy), 1e-9);
                Assert.Equal(
                    0,
                    partons.Indices().Aggregate(default(Vec3), (sum, i) => sum + partons.Momentum(i)).Norm,
                    1e-9
                );
                Check.Relative(
                    partons.BornFractions.First * -partons.Energy(0) * partons.Separation(0, 1).Norm,
                    partons.MomentumFraction(0),
                    1e-12
                );
                Assert.Equal(0, partons.Indices().Sum(i => partons.PdgId(i) % 21));
                Assert.Equal(
                    partons.Indices().Select(partons.Colour).Order(),
                    partons.Indices().Select(partons.Anticolour).Order()
                );
                Assert.All(partons.Indices(), i => Assert.Equal(partons.PdgId(i) > 0, partons.Colour(i) > 0));
            },
                cases: 2000
            );
    }

    /// <summary>So the shower can go on from the emission's p_t, with no gap and no overlap.</summary>
    [Theory]
    [InlineData(BornProcess.DrellYan)]
    [InlineData(BornProcess.Higgs)]
    public void At_a_small_pt_its_density_is_the_showers_own_at_any_rapidity(BornProcess process)
    {
        var collisions = new Collisions(process, Tiny);
        DipoleShower<Narrow> shower = collisions.Shower;
        Gen.Select(Gen.Double[-1, 1], Gen.Long[0, 1000])
            .Holds(at =>
            {
                const double LnPt = -20;
                var random = new RandomSource(1, at.Item2);
                collisions.DrawBorn(ref random);
                int leg = at.Item1 > 0 ? 0 : 1;
                double eta =
                    (1 - 2 * leg)
                    * (Math.Log(1 / collisions.Partons.Fractions[leg] - 1) - LnPt - 0.1 - 12 * at.Item1 * at.Item1);
                double lnKt = LnPt + collisions.Partons.LnQ;
                (double gluon, double change) = (0, 0);
                for (int dipole = 0; dipole < shower.Chain.Count; dipole++)
                {
                    double etaBar = shower.Chain[dipole].M.Parton == 0 ? eta : -eta;
                    var own = shower.Kernels(
                        shower.PointOf(
                            new()
                            {
                                Dipole = dipole,
                                LnKt = lnKt,
                                EtaBar = etaBar,
                                EndChoice = 0.5,
                            }
                        )
                    );
                    (gluon, change) = (
                        gluon + own.Gluon * (process == BornProcess.Higgs ? 1 : 8.0 / 9),
                        change + own.Pair
                    );
                }

                HardRates exact = collisions.Density.At(lnKt, new(LnPt, eta));

                Check.Relative(gluon, exact.Gluon, 1e-4, "a gluon");
                Check.Relative(
                    change,
                    leg == 0 ? exact.FirstChanges : exact.SecondChanges,
                    2e-3,
                    "a change of flavour"
                );
            });
    }

    /// <summary>At α_s = 0.004 nine events in ten have their first emission where matching still makes it, far under Q.</summary>
    [Theory]
    [InlineData("jet-recoil", BornProcess.DrellYan)]
    [LongRow("panglobal-0.5", BornProcess.DrellYan)]
    [LongRow("jet-recoil", BornProcess.Higgs)]
    public void Far_under_Q_matched_events_have_as_many_emissions_as_plain_ones(string shower, BornProcess process)
    {
        Estimate Emissions(MatchingScheme matching)
        {
            var settings = new ShowerSettings(process, ColourScheme.Segment, 0.004, LnCutoff: -34)
            {
                Matching = matching,
            };
            (DipoleShower events, RunningMean count) = (new(settings, ShowerModels.Named(shower)), new());
            for (int number = 0; number < 60_000; number++)
            {
                var analysis =
                    (EventAnalysis<Narrow>)new AnalysedEvent(events.Generate((ulong)matching, number)).Analysis;
                count.Add(
                    analysis
                        .Momenta.Partons.Indices()
                        .Skip(2)
                        .Count(i => analysis.AboutBeams(i).Across.Norm < Math.Exp(-5))
                );
            }

            return count.Result;
        }

        Check.Agree(Emissions(MatchingScheme.None), Emissions(MatchingScheme.Nlo), "emissions");
    }

    /// <summary>Weighted events have the kernels inside their window, and a known bias stands for the difference.</summary>
    [Theory]
    [InlineData(BornProcess.DrellYan, 1e-5, 5)]
    [InlineData(BornProcess.DrellYan, 0.01, 2)]
    [InlineData(BornProcess.DrellYan, 0.9, 5)]
    [InlineData(BornProcess.Higgs, 1e-5, 21)]
    [InlineData(BornProcess.Higgs, 0.3, 21)]
    [InlineData(BornProcess.Higgs, 0.9, 21)]
    public void Its_density_differs_from_the_kernels_by_less_than_the_known_bias(
        BornProcess process,
        double x,
        int flavour
    )
    {
        const int Steps = 4000;
        var born = new Born(process, x, flavour);
        var shower = new DipoleShower<Narrow>(
            born,
            ColourScheme.Leading,
            ShowerModels.JetRecoil,
            running: new(new(0.01, ColourScheme.Leading), -30)
        );
        var density = HardestDensity.Of(shower, born, ColourScheme.Leading);
        shower.StartBorn();
        double Difference(double lnKt, double eta)
        {
            double share = Partition.Polynomial.Share(eta);
            double Kernels(int dipole, double sign, double endChoice) =>
                shower.Kernels(
                    shower.PointOf(
                        new()
                        {
                            Dipole = dipole,
                            LnKt = lnKt,
                            EtaBar = sign * eta,
                            EndChoice = endChoice,
                        }
                    )
                )
                    is var w
                    ? w.Gluon + w.Pair
                    : 0;
            double plain = Enumerable.Range(0, born.Dipoles).Sum(dipole =>
                shower.Chain[dipole].M.Parton == 0
                    ? share * Kernels(dipole, 1, 0) + (1 - share) * Kernels(dipole, 1, 1)
                    : share * Kernels(dipole, -1, 1) + (1 - share) * Kernels(dipole, -1, 0)
            );
            return Math.Abs(plain - (density.Allows(new(lnKt, eta)) ? density.At(lnKt, new(lnKt, eta)).Total : 0));
        }

        Assert.All((double[])[-0.8, -1.5, -3, -5, -10], lnKt =>
        {
            double edge = born.Reach - lnKt;
            double integral =
                2
                * edge
                * Enumerable.Range(0, Steps).Average(i => Difference(lnKt, edge * (2 * (i + 0.5) / Steps - 1)));
            Assert.InRange(integral / Math.Exp(lnKt), 0, KnownBiases.UnmatchedOverKt(born));
        });
    }

    [Fact]
    public void The_matrix_elements_come_near_their_ceilings_and_never_pass_them()
    {
        foreach (bool gluons in (bool[])[false, true])
        {
            RealEmission[] all =
            [
                .. from i in Enumerable.Range(0, 200)
                from j in Enumerable.Range(0, 200)
                select new RealEmission(5 - i * 0.07, j * 0.07 - 7),
            ];
            (double gluon, double change, double annihilation) = RealEmission.Ceilings(gluons, 1.5);

            Assert.InRange(all.Max(k => k.Gluon(gluons, 1.5)) / gluon, 0.9, 1);
            Assert.InRange(all.Max(k => k.Change(gluons, 1.5, 0)) / change, 0.9, 1);
            Assert.InRange(gluons ? all.Max(k => k.Annihilation(1.5)) / annihilation : 1, 0.9, 1);
        }
    }

    /// <summary>The rate between two p_t in GeV, over the coupling, as one random point estimates it.</summary>
    private static HardRates RateAtRandom(Collisions collisions, double low, double high, ref RandomSource random)
    {
        PartonEvent partons = collisions.Partons;
        double lnKt = Math.Log(low / Collisions.SqrtS) + Math.Log(high / low) * random.Uniform();
        double lnPt = lnKt - partons.LnQ;
        (double first, double width) = (Math.Log(partons.Fractions[1]) + lnPt, Math.Max(-2 * lnKt, 0));
        var k = new RealEmission(lnPt, first + width * random.Uniform());
        HardRates rates = collisions.Density.Allows(k) ? collisions.Density.At(lnKt, k) : default;
        double area = 3 / Math.PI * Math.Log(high / low) * width;
        return new(
            area * rates.Gluon,
            area * rates.FirstChanges,
            area * rates.SecondChanges,
            area * rates.Annihilation
        );
    }
}
