namespace JetRecoil.Tests;

public class VariationTests
{
    private const int Events = 100_000;

    /// <summary>The separate run makes its branchings at the varied rate, and has no weights.</summary>
    [Theory]
    [InlineData("jet-recoil", BornProcess.QQ, MatchingScheme.Nlo)]
    [InlineData("jet-recoil", BornProcess.QQ, MatchingScheme.FourPartons)]
    [LongRow("panglobal-0.5", BornProcess.GG, MatchingScheme.Nlo)]
    [LongRow("jet-antenna", BornProcess.QQ, MatchingScheme.None)]
    public void Weights_give_what_separate_runs_give(string shower, BornProcess process, MatchingScheme matching)
    {
        var settings = new ShowerSettings(process, ColourScheme.Segment, 0.118, -Math.Log(91.2))
        {
            Matching = matching,
        };
        var weighted = new PlainShower<Narrow>(
            settings,
            ShowerModels.Named(shower),
            CollinearCut.None,
            variations: true
        );
        SeparateRun[] separate =
        [
            .. ((double[])[0.5, 2]).Select(x => new SeparateRun(settings, ShowerModels.Named(shower), x)),
        ];
        Func<PartonEvent, double>[] measures =
        [
            _ => 1,
            partons => partons.Count,
            partons => partons.Indices().Count(i => partons.PdgId(i) != Parton.GluonId),
            partons => partons.Count > 2 ? partons.Energy(2) : 0,
            partons => partons.Count > 3 ? partons.Energy(3) : 0,
        ];
        var means = (
            from variation in (int[])[0, 1]
            from measure in measures
            select (variation, measure, Weighted: new RunningMean(), Separate: new RunningMean())
        ).ToArray();

        for (int number = 0; number < Events; number++)
        {
            var random = new RandomSource(1, number);
            weighted.Generate(ref random);
            PartonEvent[] others = [.. separate.Select(run => run.Generate(number))];
            Assert.True(weighted.Weights!.Values is [> 0, > 0]);
            foreach (var mean in means)
            {
                mean.Weighted.Add(
                    weighted.Weights.Values[mean.variation] * mean.measure(weighted.Shower.Momenta.Partons)
                );
                mean.Separate.Add(mean.measure(others[mean.variation]));
            }
        }

        Assert.All(means, (mean, i) => Check.Agree(mean.Separate.Result, mean.Weighted.Result, $"mean {i}"));
    }

    /// <summary>At fixed λ, a relative change of order α_s in the soft rate would move ln Σ by order 1.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    public void A_variation_changes_the_soft_rate_only_at_second_order(double alphaS) =>
        Assert.All(
            ScaleVariation.All,
            variation =>
            {
                var coupling = new RunningCoupling(alphaS, ColourScheme.Segment);
                double lnKt = -0.42 / alphaS;
                double Change(double softness) =>
                    Math.Abs(variation.At(coupling, lnKt, softness) / coupling.At(lnKt) - 1);

                Assert.InRange(Change(softness: 1) / (alphaS * alphaS), 0, 10);
                Assert.InRange(Change(softness: 0) / alphaS, 1, 3);
            }
        );

    [Theory]
    [InlineData("nlo")]
    [InlineData("four-partons")]
    public void Variations_leave_the_central_results_as_they_were_and_survive_storage(string matching)
    {
        string fields =
            $"kind: distributions, matching: {matching}, observables: [thrust, jet-rates, lund-density], events: 3000";
        RunResults plain = Run.Compute($"{{{fields}}}");

        RunResults varied = Run.Compute($"{{{fields}, variations: true}}");

        Assert.Equal(plain.Histograms.SelectMany(one => one.Bins), varied.Histograms.SelectMany(one => one.Bins));
        Assert.Equal(
            varied.Histograms.SelectMany(one => one.Varied),
            PointResult.Decode(varied.Points[0].Encode()).Histograms.SelectMany(one => one.Varied)
        );
        RunSummary summary = varied.Summarise();
        Assert.Empty(summary.Warnings);
        Assert.InRange(
            summary.Means[0].Mean,
            summary.Means[0].Variations!["MUR2_MUF1"],
            summary.Means[0].Variations!["MUR0.5_MUF1"]
        );
        Assert.All(
            summary.JetRates,
            rate => Assert.All(rate.Rate, (share, i) => Assert.Equal(share, rate.Variations!["MUR2_MUF1"][i], 0.08))
        );
    }

    [Fact]
    public void Uneven_weights_are_warned_of()
    {
        RunSummary summary = Run.Summarise(
            "{kind: distributions, process: gg, cutoff: 0.4, variations: true, observables: partons, events: 5000}"
        );

        Assert.Contains("MUR0.5_MUF1 are so uneven", summary.Warnings[0]);
    }

    [Fact]
    public void The_square_of_a_weight_never_underflows()
    {
        double lnCutoff = Math.Log(0.4 / 91.2);
        var weights = new VariationWeights(new RunningCoupling(0.118, ColourScheme.Segment), lnCutoff);
        weights.Start(new RandomSource(1, 0));

        for (int ghost = 0; ghost < 3000; ghost++)
        {
            weights.Weigh(lnCutoff, softness: 0, isGhost: true);
        }

        Assert.InRange(weights.Values[0] * weights.Values[0], double.Epsilon, 1e-100);
    }

    /// <summary>Takes trials at three times the rate, and keeps the share r/3 of them.</summary>
    private sealed class SeparateRun : ITrialSource
    {
        private const double Pace = 3;

        private readonly ShowerSettings settings;
        private readonly double scale;
        private readonly RunningCoupling coupling;
        private readonly DipoleShower<Narrow> shower;
        private readonly TrialGenerator<Narrow> trials;
        private readonly MatchedTrials matched;
        private readonly FirstBranching<Narrow> first;
        private readonly SecondTrials<Narrow> seconds;

        public SeparateRun(ShowerSettings settings, ShowerModel model, double scale)
        {
            (this.settings, this.scale) = (settings, scale);
            coupling = new RunningCoupling(settings.AlphaS, settings.Colour);
            shower = new DipoleShower<Narrow>(settings.Process, settings.Colour, model);
            trials = new TrialGenerator<Narrow>(shower, coupling, settings.LnCutoff, CollinearCut.None, Pace);
            matched = new MatchedTrials(settings, model, pace: Pace);
            first = new FirstBranching<Narrow>(shower.Builder, settings, model);
            seconds = new SecondTrials<Narrow>(shower, settings, model, CollinearCut.None, Pace);
        }

        public PartonEvent Generate(long number)
        {
            var random = new RandomSource(2, number);
            shower.StartBorn();
            matched.Start();
            bool isMatched = settings.Matching != MatchingScheme.None;
            while (isMatched && matched.Next(ref random, matched.Bottom, out BornBranching born))
            {
                double z = Math.Exp(born.LnKt + (born.SplitsAtColourEnd ? born.EtaBar : -born.EtaBar));
                if (Keeps(born.LnKt, born.MakesPair, z, ref random) && first.TryApply(born, ref random))
                {
                    break;
                }
            }

            double lnV = isMatched ? matched.LnV : 0;
            if (settings.Matching == MatchingScheme.FourPartons && shower.Momenta.Count == 3)
            {
                lnV = Math.Min(lnV, BranchAgain(ref random));
            }

            trials.Start(lnV);
            shower.Evolve(this, ref random);
            return shower.Momenta.Partons;
        }

        public bool Next(ref RandomSource random, out Trial trial)
        {
            while (trials.Next(ref random, out trial))
            {
                DipolePoint<Narrow> point = shower.PointOf(trial);
                if (Keeps(trial.LnKt, trial.Acceptance >= shower.Kernels(point).Gluon, point.SplittingZ, ref random))
                {
                    return true;
                }
            }

            return false;
        }

        public void Azimuth(ref RandomSource random, out Azimuth azimuth) => trials.Azimuth(ref random, out azimuth);

        public void Branched(ReadOnlySpan<int> changedDipoles, ref RandomSource random) =>
            trials.Branched(changedDipoles, ref random);

        private double BranchAgain(ref RandomSource random)
        {
            seconds.Start(matched.LnV);
            while (seconds.Next(ref random, double.NegativeInfinity, out SecondProposal<Narrow> second))
            {
                bool pair = second.Partons.HasPair;
                if (Keeps(second.LnKt, pair, second.Emission.SplittingZ(shower.Momenta), ref random))
                {
                    Assert.True(shower.Builder.TryBranch(second.Emission, pair ? 1 : 0));
                    break;
                }
            }

            return seconds.LnKt;
        }

        private bool Keeps(double lnKt, bool pair, double z, ref RandomSource random)
        {
            double a = coupling.MsBarAt(lnKt + Math.Log(scale));
            double compensation = pair ? 0 : a * a * 23 / (6 * Math.PI) * (1 - z) * Math.Log(scale);
            return Pace * random.Uniform() * coupling.At(lnKt) < coupling.At(lnKt + Math.Log(scale)) + compensation;
        }
    }
}
