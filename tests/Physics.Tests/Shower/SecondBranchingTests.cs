namespace JetRecoil.Tests;

public class SecondBranchingTests(ITestOutputHelper output)
{
    private static readonly ShowerSettings AtLep = new(BornProcess.QQ, ColourScheme.Segment, 0.118, -Math.Log(91.2))
    {
        Matching = MatchingScheme.FourPartons,
    };

    [Theory]
    [Long]
    [InlineData(ColourScheme.Segment)]
    [InlineData(ColourScheme.Leading)]
    public void Four_jet_rates_and_D_at_second_order_are_the_exact_ones(ColourScheme colour)
    {
        var density = new FourPartonDensity(colour);

        Estimate[] exact = SecondOrder.Integrated(p => density.Of(p), points: 100_000);
        Estimate[] found = SecondOrder.Showered(colour, rounds: 40_000);

        Assert.All(SecondOrder.Measures, (measure, i) =>
        {
            output.WriteLine($"{measure.Name}: {exact[i]} against {found[i]}");
            Check.Agree(exact[i], found[i], measure.Name);
            Check.Relative(exact[i].Value, found[i].Value, 0.01, measure.Name);
        });
    }

    /// <summary>The sums of B_D over the same bins, from Nagy and Trócsányi, hep-ph/9707309.</summary>
    [Fact]
    public void The_D_parameter_at_second_order_is_the_published_one()
    {
        Estimate[] published = [new(15.08, 0.06), new(12.99, 0.05), new(5.887, 0.019)];

        Estimate[] found = SecondOrder.Showered(ColourScheme.Segment, rounds: 2000)[^3..];

        Assert.All(published, (value, i) => Check.Agree(value, found[i], $"bin {i}"));
    }

    [Fact]
    [Long]
    public void An_ordered_shower_misses_a_tenth_of_the_pairs_and_the_matched_one_next_to_nothing()
    {
        var density = new FourPartonDensity(AtLep.Colour);
        var first = new MatchedDensity(AtLep.Born, AtLep.Colour, ShowerModels.JetRecoil);
        (Histories ordered, Histories all) = (new(first, pairsMayRise: false), new(first));
        Estimate[] exact = SecondOrder.Integrated(p => density.Of(p), points: 20_000);
        double[] Shares(string name, Func<FourPartons, double> part)
        {
            double[] shares =
            [
                .. SecondOrder.Integrated(part, points: 20_000).Select((sum, i) => sum.Value / exact[i].Value),
            ];
            output.WriteLine($"{name}: {string.Join(", ", shares.Select(share => $"{share:P3}"))}");
            return shares;
        }

        double[] gluons = Shares("no history of gluons", p =>
            !p.HasPair && ordered.Density(p) == 0 ? density.Of(p) : 0
        );
        double[] pairs = Shares("no ordered history of a pair", p =>
            p.HasPair && ordered.Density(p) == 0 ? density.Of(p) : 0
        );
        double[] missed = Shares("missed", p => Math.Max(density.Of(p) - all.Density(p), 0));

        Assert.InRange(gluons.Max(), 1e-5, 1e-3);
        Assert.InRange(pairs[SecondOrder.OnlyPairs], 0.05, 0.2);
        Assert.InRange(missed.Max(), 1e-5, 2e-3);
    }

    /// <summary>Unlike uniform points, these crowd into the soft and collinear corners.</summary>
    [Theory]
    [InlineData(0.118, -4.5, 60)]
    [InlineData(0.002, SecondTrials<Narrow>.LowestLnKt, 1500)]
    public void The_proposals_cover_the_exact_density_at_every_scale(double alphaS, double lnCutoff, double pace)
    {
        var density = new FourPartonDensity(AtLep.Colour);
        var histories = new Histories(new MatchedDensity(AtLep.Born, AtLep.Colour, ShowerModels.JetRecoil));

        double[] chances =
        [
            .. from proposal in SecondOrder.Proposals(AtLep with { AlphaS = alphaS, LnCutoff = lnCutoff }, pace)
            select density.Of(proposal.Partons) / histories.Density(proposal.Partons),
        ];

        double over = chances.Sum(chance => Math.Max(chance - 1, 0)) / chances.Sum();
        output.WriteLine($"{chances.Length} proposals, mean {chances.Average()}, over 1: {over}");
        Assert.InRange(chances.Average(), 0.3, 0.5);
        Assert.InRange(over, 0, 2e-3);
    }

    /// <summary>Until a third branching, spin correlations must have no say.</summary>
    [Fact]
    public void Spin_is_not_counted_twice_and_acts_from_the_third_branching_on()
    {
        var plain = new DipoleShower(AtLep, ShowerModels.JetRecoil);
        var spinning = new DipoleShower(AtLep with { Spin = true }, ShowerModels.JetRecoil);
        static Vec3[] Momenta(PartonEvent partons) => [.. partons.Indices().Select(partons.Momentum)];

        ILookup<bool, bool> sameByShortness = Enumerable
            .Range(0, 10_000)
            .Select(number => (A: Momenta(plain.Generate(1, number)), B: Momenta(spinning.Generate(1, number))))
            .Where(pair => pair.A.Length >= 4)
            .ToLookup(pair => pair.A.Length == 4 && pair.B.Length == 4, pair => pair.A.SequenceEqual(pair.B));

        Assert.InRange(sameByShortness[true].Count(), 1000, 5000);
        Assert.DoesNotContain(false, sameByShortness[true]);
        Assert.Contains(false, sameByShortness[false]);
    }

    [Theory]
    [InlineData(0.118, -4.5)]
    [InlineData(0.03, -20)]
    public void Events_conserve_momentum_and_have_as_many_first_branchings_as_with_nlo(double alphaS, double lnCutoff)
    {
        ShowerSettings settings = AtLep with { AlphaS = alphaS, LnCutoff = lnCutoff, Spin = true };
        var matched = new DipoleShower(settings, ShowerModels.JetRecoil);
        var once = new DipoleShower(settings with { Matching = MatchingScheme.Nlo }, ShowerModels.JetRecoil);

        Assert.InRange(ShowerTests.WorstImbalance(matched, 2000), 0, 1e-10);
        Assert.All(Enumerable.Range(0, 2000), n =>
            Assert.Equal(once.Generate(1, n).Count > 2, matched.Generate(1, n).Count > 2)
        );
    }

    [Fact]
    public void Wide_numbers_give_the_same_events()
    {
        var narrow = new DipoleShower(AtLep, ShowerModels.JetRecoil);
        var wide = new PlainShower<Wide>(AtLep, ShowerModels.JetRecoil, CollinearCut.None);

        Assert.All(Enumerable.Range(0, 200), number =>
        {
            var random = new RandomSource(1, number);
            wide.Generate(ref random);
            (PartonEvent expected, PartonEvent found) = (narrow.Generate(1, number), wide.Shower.Momenta.Partons);
            Assert.Equal(expected.Count > 3, found.Count > 3);
            Assert.Equal(expected.Energy(0), found.Energy(0), 1e-9);
        });
    }

    /// <summary>Under the lowest matched scale the plain shower goes on. Starting it too high or too low would change the count.</summary>
    [Fact]
    public void At_a_small_coupling_the_number_of_partons_is_that_of_nlo()
    {
        Estimate Partons(MatchingScheme matching)
        {
            var shower = new DipoleShower(
                new(BornProcess.QQ, ColourScheme.Leading, 0.004, -24) { Matching = matching },
                ShowerModels.JetRecoil
            );
            var mean = new RunningMean();
            for (int number = 0; number < 100_000; number++)
            {
                mean.Add(shower.Generate((ulong)matching, number).Count);
            }

            return mean.Result;
        }

        Check.Agree(Partons(MatchingScheme.Nlo), Partons(MatchingScheme.FourPartons), "partons");
    }

    [Theory]
    [InlineData(BornProcess.GG, "jet-recoil", "process: qq only")]
    [InlineData(BornProcess.QQ, "panglobal", "not for 'panglobal'")]
    [InlineData(BornProcess.QQ, "panlocal", "not for 'panlocal'")]
    public void The_library_refuses_what_is_not_covered(BornProcess process, string shower, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<ArgumentException>(() =>
                    new DipoleShower(AtLep with { Process = process }, ShowerModels.Named(shower))
                )
                .Message
        );
}
