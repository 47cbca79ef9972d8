using CsCheck;

namespace JetRecoil.Tests;

public class MatchingTests
{
    public static MatrixTheoryData<string, BornProcess> Cases { get; } =
        new(ShowerModels.All.Select(model => model.Name), Born.Decays);

    /// <summary>Each branching is applied to a fresh Born event, and weighted by 1/α(k_t): that is the first order, exactly.</summary>
    [Theory]
    [Long]
    [MemberData(nameof(Cases))]
    public void Thrust_and_C_at_first_order_are_the_exact_ones(string shower, BornProcess process)
    {
        const double Pace = 2e5;
        var settings = new ShowerSettings(process, ColourScheme.Segment, 0.02, LnCutoff: -12);
        var coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
        var trials = new MatchedTrials(settings, ShowerModels.Named(shower), pace: Pace);
        EventBuilder<Narrow> builder = Run.Born(process, ShowerModels.Named(shower));
        var first = new FirstBranching<Narrow>(builder, settings, ShowerModels.Named(shower));
        (var found, var random) = (new FirstOrder(), new RandomSource(1, 0));

        trials.Start();
        while (trials.Next(ref random, trials.Bottom, out BornBranching branching))
        {
            builder.StartBorn(process);
            Assert.True(first.TryApply(branching, ref random));
            PartonEvent three = builder.Partons;
            double weight = 2 * Math.PI / coupling.At(branching.LnKt) / Pace;
            found.Add(branching.MakesPair, three.Invariant(0, 1), three.Invariant(0, 2), three.Invariant(1, 2), weight);
        }

        Assert.All(
            FirstOrder.Exact(process).Filled,
            bin =>
            {
                // A Poisson variance goes with the expected count, not with the one found.
                double exact = FirstOrder.Exact(process)[bin].Value;
                (double value, double error) = found[bin];
                Check.Agree(new(exact, error * Math.Sqrt(exact / value)), new(value, 0), $"bin {bin}");
            }
        );
    }

    /// <summary>⟨1 − T⟩ = 1.578 C_F α_s/2π and ⟨C⟩ = (4π² − 33) C_F α_s/2π are known, and check this test's own integral.</summary>
    [Fact]
    public void The_exact_means_are_the_known_ones()
    {
        Assert.Equal(0.335, FirstOrder.Exact(BornProcess.QQ)[FirstOrder.MeanThrust].Value / (2 * Math.PI), 5e-4);
        Assert.Equal(
            4.0 / 3 * (4 * Math.PI * Math.PI - 33),
            FirstOrder.Exact(BornProcess.QQ)[FirstOrder.MeanC].Value,
            5e-3
        );
    }

    /// <summary>The points crowd towards every edge of phase space, and towards η̄ = 0.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void No_acceptance_is_negative_or_passes_1(string shower, BornProcess process)
    {
        var density = new MatchedDensity(process, ColourScheme.Leading, ShowerModels.Named(shower));
        var space = BornPhaseSpace.Of(ShowerModels.Named(shower));
        double[] shares = [.. Enumerable.Range(-75, 151).Select(step => 1 / (1 + Math.Exp(-Math.Sinh(step / 23.0))))];

        double[] acceptances =
        [
            .. from kt in shares
            from part in shares
            let lnKt = space.LnKtMax + Math.Log(kt)
            let rates = density.At(lnKt, part * space.Edge(lnKt))
            from rate in (double[])[rates.NearGluon, rates.FarGluon, rates.NearPair, rates.FarPair, rates.Total]
            select rate / density.Ceiling * (space.IsGlobal ? 1 - Math.Exp(2 * lnKt) : 1),
        ];

        Assert.InRange(acceptances.Min(), 0, 1);
        Assert.InRange(acceptances.Max(), 0.85, 1 + 1e-9);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Matching_is_a_power_correction_within_its_stated_bound(string shower, BornProcess process)
    {
        const int Steps = 4000;
        ShowerModel model = ShowerModels.Named(shower);
        var density = new MatchedDensity(process, ColourScheme.Leading, model);
        var space = BornPhaseSpace.Of(model);
        bool gluons = process == BornProcess.GG;
        double Difference(double lnKt, double eta)
        {
            (double share, double near, double far) = (
                model.Partition.Share(eta),
                Math.Exp(lnKt + eta),
                Math.Exp(lnKt - eta)
            );
            double Plain(Func<bool, double, double> kernel) =>
                share * kernel(gluons, near) + (1 - share) * kernel(gluons, far);
            BornRates rates = density.At(lnKt, eta);
            return Math.Abs(rates.NearGluon + rates.FarGluon - Plain(SplittingKernels.GluonEmission))
                + Math.Abs(rates.NearPair + rates.FarPair - Plain(SplittingKernels.PairCreation));
        }

        Assert.All(
            (double[])[-0.8, -1.5, -3, -5, -10, -20],
            lnKt =>
            {
                double edge = space.Edge(lnKt);
                double integral =
                    Enumerable.Range(0, Steps).Average(i => Difference(lnKt, edge * (i + 0.5) / Steps)) * edge;
                Assert.InRange((gluons ? 4 : 2) * integral / Math.Exp(lnKt), 0, KnownBiases.UnmatchedOverKt(process));
            }
        );
    }

    [Fact]
    public void The_invariants_and_Jacobians_are_those_of_the_maps() =>
        Gen.Select(Gen.Int[0, 2], Gen.Double[0.02, 0.98], Gen.Double[0.02, 0.98])
            .Holds(input =>
            {
                const double Step = 1e-8;
                (int map, double a, double b) = (
                    input.Item1,
                    input.Item2,
                    input.Item3 * (input.Item1 == 2 ? 1 : 1 - input.Item2)
                );
                ShowerModel model = ShowerModels.Named(((string[])["panlocal", "panlocal-antenna", "panglobal"])[map]);
                (a, b) = (Math.Max(a, b), Math.Min(a, b));
                (double WithA, double WithB) Logs(double lnA, double lnB)
                {
                    EventBuilder<Narrow> builder = Run.Born(BornProcess.QQ, model);
                    Assert.True(builder.TryEmitGluon(builder.At(0, (lnA + lnB) / 2, (lnA - lnB) / 2 + 1e-13)));
                    return (Math.Log(builder.Partons.Invariant(0, 2)), Math.Log(builder.Partons.Invariant(1, 2)));
                }

                ThreePartons y =
                    map == 0 ? ThreePartons.OfOneEnd(a, b)
                    : map == 1 ? ThreePartons.OfBothEnds(a, b)
                    : ThreePartons.OfWholeEvent(a, b);

                var at = Logs(Math.Log(a), Math.Log(b));
                var (byA, byB) = (Logs(Math.Log(a) + Step, Math.Log(b)), Logs(Math.Log(a), Math.Log(b) - Step));
                double jacobian =
                    (byA.WithA - at.WithA) * (byB.WithB - at.WithB) - (byA.WithB - at.WithB) * (byB.WithA - at.WithA);
                Check.Relative(Math.Exp(at.WithA), y.WithA, 1e-9);
                Check.Relative(Math.Exp(at.WithB), y.WithB, 1e-9);
                Assert.Equal(1, y.WithA + y.WithB + y.Ends, 1e-12);
                Assert.Equal(
                    map == 1 && y.WithA > y.WithB ? 0 : jacobian / (Step * Step),
                    y.Jacobian,
                    1e-3 * (1 + y.Jacobian)
                );
            });

    /// <summary>At fixed a + b, y_kA must sweep its half of the range once. Where the map folds, few events would show a fault.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.99)]
    public void The_antenna_map_counts_each_event_once(double sum)
    {
        const int Steps = 100_000;
        double Density(double b)
        {
            var y = ThreePartons.OfBothEnds(sum - b, b);
            return y.Jacobian * y.WithA * y.WithB / ((sum - b) * b);
        }

        Assert.Equal(1, Enumerable.Range(0, Steps).Average(i => Density(sum / 2 * (i + 0.5) / Steps)), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Matched_events_conserve_momentum_and_are_empty_as_often_as_the_exponent_says(
        string shower,
        BornProcess process
    )
    {
        ShowerModel model = ShowerModels.Named(shower);
        var cut = new CutSettings(process, ColourScheme.Segment, 0.2, -2, new WindowSpec())
        {
            Matching = MatchingScheme.Nlo,
        };
        var matched = new DipoleShower(
            new ShowerSettings(process, cut.Colour, cut.AlphaS, cut.LnCut) { Matching = cut.Matching },
            model
        );
        var empty = new RunningMean();
        for (int number = 0; number < 50_000; number++)
        {
            empty.Add(matched.Generate(1, number).Count == 2 ? 1 : 0);
        }

        double plain = new BornRadiation(process, cut.Colour, cut.AlphaS, BornPhaseSpace.Of(model)).Exponent(cut.LnCut);
        Check.Agree(new(Math.Exp(-plain - MatchedExponent.Shift(cut, model)), 0), empty.Result, "no branching");
        Assert.InRange(ShowerTests.WorstImbalance(matched, 2000), 0, 1e-10);
    }

    [Fact]
    public void A_users_own_recoil_is_refused() =>
        Assert.Contains(
            "cannot be matched",
            Assert
                .Throws<ArgumentException>(() =>
                    new DipoleShower(
                        new ShowerSettings(BornProcess.QQ, ColourScheme.Leading, 0.118, -4)
                        {
                            Matching = MatchingScheme.Nlo,
                        },
                        OtherShowers.RarelyBroken
                    )
                )
                .Message
        );
}
