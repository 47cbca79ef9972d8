using CsCheck;
using static JetRecoil.Tests.Fixture;

namespace JetRecoil.Tests;

public class JetTests
{
    [Fact]
    public void Cambridge_and_Durham_agree_with_FastJet()
    {
        ILookup<string, Vec3> events = Rows("fastjet-events.csv")
            .ToLookup(row => row[0], row => new Vec3(Number(row[1]), Number(row[2]), Number(row[3])));
        Assert.Equal((50, 50), (events.Count, Rows("fastjet-answers.csv").Count()));
        foreach (string[] row in Rows("fastjet-answers.csv"))
        {
            var analysed = new AnalysedEvent(Event([.. events[row[0]]]));
            double[] answers = [.. row.Skip(1).Select(Number)],
                resolutions = [.. Durham(analysed).Merges.ToArray().Select(merge => merge.Step.Y.ToDouble())];
            foreach ((int i, string name) in ((string[])["y23", "S0", "M0", "S1"]).Index())
            {
                Check.Relative(
                    answers[i],
                    Catalogue.BuiltIn.Observable(name).Measure(analysed),
                    1e-9,
                    $"{name} of event {row[0]}"
                );
            }

            Assert.All([0, 1, 2], i =>
                Assert.Equal(answers[4 + i], resolutions.SkipLast(i).DefaultIfEmpty().Max(), 1e-11)
            );
            Assert.Equal(
                answers[7..],
                ((double[])[1e-2, 1e-3, 1e-4, 1e-5]).Select(yCut => new Multiplicity(yCut).Measure(analysed))
            );
        }
    }

    [Fact]
    public void The_vector_and_the_tree_clustering_agree() =>
        Gen.Long.Holds(number =>
        {
            var shower = new DipoleShower(
                new ShowerSettings(BornProcess.GG, ColourScheme.Leading, 0.05, -10),
                RecoilSchemes.JetRecoil
            );
            var analysed = new AnalysedEvent(shower.Generate(1, number));
            var tree = new TreeClustering<Narrow>(analysed.Partons.InDoubles(), byAngle: true);
            tree.Start();
            JetMerge<Narrow>[] merges = tree.Merges.ToArray();

            double primarySum = merges
                .Where(merge => merges.All(other => other.SofterLead != merge.HarderLead))
                .Sum(merge => merge.Step.Kt.ToDouble());

            double y23 = merges.Select(merge => merge.Step.Y.ToDouble()).DefaultIfEmpty().Max();
            Check.Relative(Math.Sqrt(y23), new CambridgeResolution().Measure(analysed), 1e-9, "y23");
            Check.Relative(primarySum, new LundSum(0).Measure(analysed), 1e-9, "S0");
        });

    [Fact]
    public void Durham_resolves_a_tiny_jet_inside_a_wide_one()
    {
        EventBuilder<Narrow> bench = Run.Born(BornProcess.QQ);
        bench.TryEmitGluon(bench.At(0, -2.3, 0.7, phi: 1));
        bench.TryEmitGluon(bench.At(0, -100, 90, phi: 1));

        var analysed = new AnalysedEvent(bench.Partons);

        Assert.Equal((3, 4), (Durham(analysed).JetsAt(Math.Exp(-199.9)), Durham(analysed).JetsAt(Math.Exp(-200.1))));
    }

    [Fact]
    public void Thrust_of_shower_events_equals_brute_force() => Gen.Long.Holds(cases: 1500, property: number =>
        {
            PartonEvent partons = Run.PhysicalShower("jet-recoil", number % 2 == 0 ? "qq" : "gg", "leading")
                .Generate(1, number);
            if (partons.Count <= 14)
            {
                AssertExactThrust(partons);
            }
        });

    [Fact]
    public void Thrust_of_round_events_equals_brute_force() =>
        Gen.Select(Gen.Int[2, 13], Gen.Int)
            .Holds(cases: 400, property: input =>
            {
                var random = new Random(input.Item2);
                Vec3[] momenta =
                [
                    .. Enumerable
                        .Range(0, input.Item1)
                        .Select(_ => new Vec3(
                            random.NextDouble() - 0.5,
                            random.NextDouble() - 0.5,
                            random.NextDouble() - 0.5
                        )),
                ];
                momenta = [.. momenta, -momenta.Aggregate((a, b) => a + b)];
                double energy = momenta.Sum(momentum => momentum.Norm);

                AssertExactThrust(Event([.. momenta.Select(momentum => 1 / energy * momentum)]));
            });

    private static TreeClustering<Narrow> Durham(AnalysedEvent analysed) =>
        ((EventAnalysis<Narrow>)analysed.Analysis).Durham;

    private static void AssertExactThrust(PartonEvent partons)
    {
        Vec3[] sums = [default];
        foreach (Vec3 momentum in partons.Indices().Select(partons.Momentum))
        {
            sums = [.. sums.Select(sum => sum + momentum), .. sums.Select(sum => sum - momentum)];
        }

        Assert.Equal(1 - sums.Max(sum => sum.Norm), new Thrust().Measure(new AnalysedEvent(partons)), 1e-11);
    }
}
