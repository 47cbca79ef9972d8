using System.Text;

namespace JetRecoil.Tests;

/// <summary>Whole events at a collider: their shower, what is measured on them, and their files.</summary>
public class ColliderEventTests
{
    private const string Lhc = "kind: distributions, sqrtS: 13000, pdf: made-up, colour: segment, cutoff: 1.2";

    public static TheoryData<string> Showers => [.. Run.WithLegs];

    [Theory]
    [MemberData(nameof(Showers))]
    public void Every_event_conserves_momentum_colour_and_flavour_and_has_its_masses(string shower)
    {
        foreach (string fields in (string[])["process: drell-yan, matching: nlo, lepton: e", "process: higgs"])
        {
            var made = new LabEvent(Sample($"{fields}, showers: {shower}"), hasMasses: true);
            for (int number = 0; number < 2000; number++)
            {
                made.Generate(number);
                LabCollision collision = made.Collision!;
                LabParton[] final =
                [
                    .. made.Partons,
                    .. collision.Leptons is [] ? [collision.Boson] : collision.Leptons,
                ];
                LabParton[] crossed =
                [
                    .. collision.Incoming.Select(leg => new LabParton(
                        -leg.PdgId,
                        leg.Anticolour,
                        leg.Colour,
                        -leg.Momentum,
                        -leg.Energy
                    )),
                    .. final,
                ];
                Assert.Equal(0, crossed.Sum(one => one.Energy), 1e-8);
                Assert.Equal(0, crossed.Aggregate(default(Vec3), (sum, one) => sum + one.Momentum).Norm, 1e-8);
                Assert.Equal(crossed.Select(one => one.Colour).Order(), crossed.Select(one => one.Anticolour).Order());
                Assert.Equal(0, crossed.Sum(one => Math.Abs(one.PdgId) < 21 ? one.PdgId : 0));
                Assert.All(final, one => Check.Relative(one.Energy, double.Hypot(one.Momentum.Norm, one.Mass), 1e-6));
                Assert.All(made.Partons, one => Assert.Equal(Math.Abs(one.PdgId) == 5, one.Mass == 4.8));
                Assert.All(collision.Incoming, leg => Assert.InRange(leg.Energy, 0, 6500));
            }
        }
    }

    [Theory]
    [InlineData("matching: nlo")]
    [InlineData("showers: panglobal-0.5")]
    public void Charm_and_bottom_legs_have_become_gluons_under_their_masses(string fields)
    {
        var made = new LabEvent(Sample($"process: drell-yan, {fields}"), hasMasses: false);
        (int left, int emitted, int overBound) = (0, 0, 0);

        for (int number = 0; number < 30_000; number++)
        {
            made.Generate(number);
            left += made.Collision!.Incoming.Count(leg => Math.Abs(leg.PdgId) is 4 or 5);
            emitted += made.Partons.Count(parton => Math.Abs(parton.PdgId) is 4 or 5);
            overBound += made.WasOverBound ? 1 : 0;
        }

        Assert.InRange(emitted, 5000, 100_000);
        Assert.InRange(left, 0, emitted / 1000);
        Assert.InRange(overBound, 0, 3);
    }

    /// <summary>So the shower treats an event's own Q as a run with that fixed energy does.</summary>
    [Theory]
    [Long]
    [InlineData("jet-recoil", "nlo")]
    [InlineData("panglobal-0.5", "none")]
    public void A_Higgs_boson_at_rest_radiates_as_its_fixed_Born_event_does(string shower, string matching)
    {
        // So near to threshold, no emission is harder than Q, over which only a collider's coupling runs.
        string common =
            $"kind: distributions, process: higgs, energy: 125, showers: {shower}, matching: {matching}, events: 1e5";
        RunSummary fixedBorn = Run.Summarise($"{{{common}, born: {{x: 0.5}}, observables: [ptX, partons]}}");
        EventSampler sampler = Sample($"{common}, sqrtS: 250", whole: true).Point.CreateSampler();
        (RunningMean partons, RunningMean pt, AnalysedEvent analysed) = (new(), new(), sampler.Analyse());

        for (int number = 0; number < 300_000; number++)
        {
            var random = new RandomSource(2, number);
            sampler.Generate(ref random);
            if (Math.Abs(sampler.Event.Singlet.Rapidity) < 0.03)
            {
                analysed.Reload();
                partons.Add(sampler.Event.Count - 2);
                pt.Add(LabObservable.Pt.Measure(analysed) / 125);
            }
        }

        Check.Agree(new(fixedBorn.Means[0].Mean, fixedBorn.Means[0].Error), pt.Result, "p_t");
        Check.Agree(new(fixedBorn.Means[1].Mean, fixedBorn.Means[1].Error), partons.Result, "partons");
    }

    [Fact]
    public void The_observables_are_those_of_the_written_events()
    {
        const int Events = 1500;
        const string Fields = "process: drell-yan, matching: nlo, jetRadius: 0.7, events: 1500";
        var made = new LabEvent(Sample(Fields), hasMasses: false);
        var sums = new Dictionary<string, double>();
        void Add(string name, double value) => sums[name] = sums.GetValueOrDefault(name) + value / Events;

        for (int number = 0; number < Events; number++)
        {
            made.Generate(number);
            (double E, Vec3 P)[] leptons =
            [
                .. made.Collision!.Leptons.Select(lepton => (lepton.Energy, lepton.Momentum)),
            ];
            (double E, Vec3 P) pair = (leptons[0].E + leptons[1].E, leptons[0].P + leptons[1].P);
            double[] jets =
            [
                .. AntiKt([.. made.Partons.Select(parton => (parton.Energy, parton.Momentum))], 0.7).OrderDescending(),
                0,
                0,
                0,
                0,
            ];
            Add("ptX", Laboratory.Pt(pair));
            Add("yX", Laboratory.Rapidity(pair));
            Add("mX", Math.Sqrt(pair.E * pair.E - pair.P.Norm2));
            double etaGap = Math.Atanh(leptons[0].P.Unit().Z) - Math.Atanh(leptons[1].P.Unit().Z);
            Add(
                "phistar",
                Math.Tan((Math.PI - Math.Abs(Turn(leptons[0].P, leptons[1].P))) / 2)
                    * Math.Sin(Math.Acos(Math.Tanh(etaGap / 2)))
            );
            Array.ForEach([1, 2, 3, 4], rank => Add($"ptJet{rank}", jets[rank - 1]));
            Add("partons", made.Partons.Count);
        }

        RunSummary summary = Run.Compute($"{{{Lhc}, {Fields}}}", MadeUpGrid.Catalogue).Summarise();
        Assert.Equal(sums.Keys, summary.Means.Select(mean => mean.Observable));
        Assert.All(summary.Means, mean =>
            Check.Relative(
                sums[mean.Observable],
                mean.Mean,
                mean.Observable == "phistar" ? 1e-3 : 1e-6,
                mean.Observable
            )
        );
        Assert.Equal([0, 1, 2, 3], summary.JetRates.Select(rate => rate.Jets));
        Assert.Equal(1, summary.JetRates.Sum(rate => rate.Rate[20]), 1e-12);
        Assert.Equal(100, summary.JetRates[0].PtCut![20], 1e-9);
        Assert.Equal(Sample(Fields).CrossSection.Value, summary.CrossSection!.Value, 1e-4);
        Assert.Empty(summary.Warnings);
    }

    /// <summary>Valence quarks are the faster, so a pair moves towards the quark; and over the Z's mass the negative lepton follows it.</summary>
    [Fact]
    public void The_laboratory_has_no_preferred_azimuth_or_side_and_the_right_asymmetry()
    {
        var made = new LabEvent(
            Sample("process: drell-yan, matching: nlo, mass: {min: 200, max: 1000}"),
            hasMasses: false
        );
        RunningMean[] zeros = [new(), new(), new(), new()];
        var asymmetry = new RunningMean();

        for (int number = 0; number < 20_000; number++)
        {
            made.Generate(number);
            (Vec3 boson, LabParton[] leptons) = (made.Collision!.Boson.Momentum, made.Collision.Leptons);
            double phi = Math.Atan2(boson.Y, boson.X);
            Array.ForEach([0, 1, 2, 3], i =>
                zeros[i].Add(((double[])[Math.Cos(phi), Math.Cos(2 * phi), Math.Sin(2 * phi), Math.Sign(boson.Z)])[i])
            );
            asymmetry.Add(Math.Sign(boson.Z) * Math.Sign(leptons[0].Momentum.Unit().Z - leptons[1].Momentum.Unit().Z));
            Assert.Equal(13, leptons[0].PdgId);
        }

        Assert.All(zeros, mean => Check.Agree(default, mean.Result, "a mean that must vanish"));
        Assert.InRange(asymmetry.Result.Value, 10 * asymmetry.Result.Error, 0.6);
    }

    [Fact]
    public void Variations_keep_the_events_and_their_weights_have_a_mean_of_one()
    {
        const string Fields = "process: drell-yan, matching: nlo, observables: ptX, events: 3e4";
        Histogram Pt(string more) =>
            Run.Compute($"{{{Lhc}, {Fields}{more}}}", MadeUpGrid.Catalogue).Histograms.Single();

        (Histogram plain, Histogram varied) = (Pt(""), Pt(", variations: true"));

        Assert.Equal(plain.Bins, varied.Bins);
        Assert.All(varied.Variations, variation =>
        {
            Bin total = variation.Histogram.Total;
            Check.Agree(
                new(1, 0),
                new(total.SumW.Value / 3e4, Math.Sqrt(total.SumW2.Value - 3e4) / 3e4),
                variation.Name
            );
        });

        // Over 100 GeV the rate goes with one coupling, which a halved scale raises by about a tenth.
        double Tail(Histogram histogram) => histogram.Total.SumW.Value - histogram.Under(100).SumW.Value;
        Assert.InRange(Tail(varied.Variations.First().Histogram) / Tail(plain), 1.05, 1.2);
    }

    [Fact]
    public void A_rate_over_its_bound_is_counted_and_warned_of()
    {
        // A spike between two of the scales at which the bounds are found.
        string text = MadeUpGrid.Of(
            (id, x, q) => MadeUpGrid.F(id, x, q) * (id == 21 && q == MadeUpGrid.Scales[2][3] ? 30 : 1)
        );
        Catalogue spiked = MadeUpGrid.Holding(new(MadeUpGrid.Name, Encoding.ASCII.GetBytes(text)));

        RunSummary summary = Run.Compute(
                $"{{{Lhc}, process: drell-yan, matching: nlo, observables: ptX, events: 3000}}",
                spiked
            )
            .Summarise();

        Assert.InRange(summary.EventsOverBound!.Value, 10, 3000);
        Assert.StartsWith(
            $"In {summary.EventsOverBound} of 3000 events a rate was over its bound",
            summary.Warnings.Single()
        );
    }

    [Fact]
    public void A_Les_Houches_file_has_protons_and_guards_against_a_second_shower()
    {
        var format = new LesHouchesFormat(Sample("process: higgs"));

        var file = System.Xml.Linq.XElement.Parse(format.Header + format.Footer);

        Assert.StartsWith("\n2212 2212 6500 6500 ", file.Element("init")!.Value);
        Assert.Contains($"densities made-up {MadeUpGrid.File.Sha256}", file.Element("init")!.Value);
        Assert.All(["PartonLevel:ISR = off", "PartonLevel:FSRinProcess = off"], setting =>
        {
            Assert.Contains(setting, ((System.Xml.Linq.XComment)file.FirstNode!).Value);
            Assert.Contains($"\n{setting}\n", PythiaSettings.For("e.lhe", atCollider: true));
        });
    }

    private static EventSample Sample(string fields, bool whole = false)
    {
        var plan = new RunPlan(
            SpecReader.Read(whole ? $"{{{fields}}}" : $"{{{Lhc}, {fields}}}", MadeUpGrid.Catalogue),
            MadeUpGrid.Catalogue
        );
        return new(plan.Spec, (ShowerPoint)plan.Points.Single());
    }

    private static double Turn(Vec3 a, Vec3 b) =>
        Math.IEEERemainder(Math.Atan2(a.Y, a.X) - Math.Atan2(b.Y, b.X), 2 * Math.PI);

    /// <summary>By its definition. The pair of a pseudojet with itself stands for its distance to the beams.</summary>
    private static IEnumerable<double> AntiKt(List<(double E, Vec3 P)> left, double radius)
    {
        double Distance((int I, int J) pair) =>
            (
                pair.I == pair.J
                    ? radius
                    : double.Hypot(
                        Laboratory.Rapidity(left[pair.I]) - Laboratory.Rapidity(left[pair.J]),
                        Turn(left[pair.I].P, left[pair.J].P)
                    )
            ) / Math.Max(Laboratory.Pt(left[pair.I]), Laboratory.Pt(left[pair.J]));
        while (left.Count > 0)
        {
            (int i, int j) = Enumerable
                .Range(0, left.Count)
                .SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (i, j)))
                .MinBy(Distance);
            if (i == j)
            {
                yield return Laboratory.Pt(left[i]);
            }

            left[j] = (left[i].E + left[j].E, left[i].P + left[j].P);
            left.RemoveAt(i);
        }
    }
}
