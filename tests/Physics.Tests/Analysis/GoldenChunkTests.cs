using System.Security.Cryptography;
using System.Text;
using JetRecoil.Shower;
using static System.FormattableString;

namespace JetRecoil.Tests;

/// <summary>
/// Pins what the declared physics version computes, to the last bit. If this fails, either undo the change or raise
/// <see cref="PhysicsVersion.Current"/>. A released version's lines never change; new showers and observables add lines.
/// </summary>
public class GoldenChunkTests
{
    private const string Shapes = "y23, BT, BW, FC1, S0, M0, FC0.5, S0.5, M0.5, thrust, FC0, S1, M1, C, rho";
    private const string Angles = "spin-all, spin-gg, spin-qq";
    private const string Small = "observables: [y23, thrust, slice], lambda: -0.3";

    private const string Published = "showers: [pythia, pythia-jets, vincia, vincia-jets, alaric]";

    private static readonly string Showers = $"showers: [{Run.AllShowers}]";

    private static readonly string WithLegs = $"showers: [{string.Join(", ", Run.WithLegs)}]";

    private static readonly Dictionary<string, string> Chunks = new()
    {
        ["scan-qq"] = $"{Showers}, observables: [{Shapes}, slice], alphaS: 0.0112, events: 300",
        ["scan-gg"] = $"{Showers}, process: gg, colour: segment, observables: [{Shapes}], alphaS: 0.0112, events: 300",
        ["scan-wide"] = $"{Showers}, {Small}, alphaS: 0.0005, events: 100",
        ["multiplicity"] = $"{Showers}, observables: multiplicity, multiplicity: {{alphaS: 0.002}}, events: 30",
        ["limit-qq"] = $"{Showers}, kind: limit, observables: [{Shapes}, slice], events: 300",
        ["limit-gg"] = $"{Showers}, kind: limit, process: gg, observables: [{Shapes}, slice], events: 100",
        ["limit-dpsi"] = $"{Showers}, kind: limit, observables: dpsi12, events: 300",
        ["limit-narrow"] = $"{Showers}, kind: limit, {Small}, alphaS: 0.004, events: 100",
        ["z-pole"] =
            $"{Showers}, kind: distributions, colour: segment, events: 1000, observables: [{Shapes}, "
            + "slice, multiplicity, partons, quarks, jet-rates, lund-density]",
        ["higgs"] = $"{Showers}, kind: distributions, process: gg, energy: 1e4, observables: [y23, BT], events: 100",
        ["matched-qq"] = $"{Showers}, kind: distributions, matching: nlo, observables: thrust, events: 1000",
        ["matched-gg"] = $"{Showers}, kind: distributions, matching: nlo, process: gg, observables: C, events: 1000",
        ["varied"] = $"{Showers}, kind: distributions, matching: nlo, variations: true, observables: C, events: 300",
        ["matched-limit"] = $"kind: limit, matching: nlo, {Small}, alphaS: 0.004, events: 100",
        ["fixed-order"] = $"{Showers}, kind: fixed-order, baseEvents: {{gluons: {{lnKt: -20, eta: 9, phi: 1}}}}",
        ["card"] = $"{Showers}, kind: report, multiplicity: {{alphaS: 0.002}}, events: 10, separated: {{events: 1}}",
        ["spin-limit"] = $"{Showers}, kind: limit, spin: true, observables: [{Angles}], events: 100",
        ["spin-narrow"] = $"{Showers}, kind: limit, spin: true, observables: spin-all, alphaS: 0.004, events: 100",
        ["spin-higgs"] =
            $"{Showers}, kind: distributions, spin: true, process: gg, matching: nlo, variations: true, "
            + $"observables: [{Angles}], events: 300",
        ["spin-fixed-order"] = "showers: [jet-recoil, dipole], kind: fixed-order, spin: true, tests: spin",
        ["no-formula"] = $"{Showers}, kind: limit, observables: [major, durham], events: 30",
        ["no-formula-z-pole"] = $"{Showers}, kind: distributions, observables: [major, durham], events: 100",
        ["separated"] = $"{Showers}, kind: fixed-order, tests: separated, process: gg, events: 100",
        ["published-z-pole"] =
            $"{Published}, kind: distributions, colour: segment, spin: true, variations: true, observables: BT, events: 100",
        ["published-limit"] = $"{Published}, kind: limit, observables: [y23, slice], events: 30",
        ["published-separated"] = $"{Published}, kind: fixed-order, tests: separated, process: gg, events: 30",
    };

    private static readonly Dictionary<string, string> ChunksWithLegs = new()
    {
        ["drell-yan-z-pole"] =
            $"{WithLegs}, kind: distributions, process: drell-yan, colour: segment, variations: true, events: 300",
        ["higgs-limit"] = "showers: [jet-recoil, panglobal-0.5], kind: limit, process: higgs, events: 30",
        ["higgs-dpsi"] = "kind: limit, process: higgs, observables: dpsi12, events: 100",
        ["drell-yan-scan"] =
            "showers: jet-antenna, process: drell-yan, born: {x: 0.1, flavour: c}, alphaS: 0.0112, events: 100",
        ["higgs-separated"] = $"{WithLegs}, kind: fixed-order, tests: separated, process: higgs, events: 50",
    };

    private static readonly Dictionary<string, string> FourPartons = new()
    {
        ["four-partons"] =
            "kind: distributions, matching: four-partons, colour: segment, spin: true, variations: true, "
            + "observables: [C, jet-rates], events: 1000",
        ["four-partons-slice"] =
            "kind: limit, matching: four-partons, observables: slice, lambda: -0.3, alphaS: 0.02, events: 300",
    };

    private static readonly Dictionary<string, string> MatchedLegs = new()
    {
        ["lhc-drell-yan"] =
            $"{WithLegs}, kind: distributions, process: drell-yan, sqrtS: 13000, pdf: made-up, matching: nlo, "
            + "variations: true, events: 300",
        ["lhc-higgs"] = "kind: distributions, process: higgs, sqrtS: 13000, matching: nlo, events: 1000",
        ["higgs-matched"] =
            "kind: limit, process: higgs, matching: nlo, observables: [M0, slice, beam-x], alphaS: 0.004, events: 100",
    };

    /// <summary>Their rounds are planned from their results.</summary>
    private static readonly Dictionary<string, string> Rounds = new()
    {
        ["scan-rounds"] = "observables: [y23, BT], alphaS: [0.002, 0.004, 0.006], precision: 0.012",
        ["limit-rounds"] = "kind: limit, showers: panlocal, observables: [y23, BT], lambda: -0.2, precision: 0.002",
    };

    private static readonly Lazy<(string Name, RunPlan Plan, IReadOnlyList<PointResult> Results)[]> Computed = new(() =>
        [
            .. from entry in Chunks.Concat(Rounds).Concat(ChunksWithLegs).Concat(FourPartons).Concat(MatchedLegs)
            let plan = PlanOf(entry.Value)
            select (entry.Key, plan, plan.Compute(threads: 2).Points),
        ]
    );

    [Fact]
    public void The_declared_version_computes_its_golden_chunks()
    {
        string[] lines =
        [
            .. from run in Computed.Value
            from pair in run.Plan.Points.Zip(run.Results)
            select Invariant(
                $"{run.Name} {pair.First.Key} chunk={pair.First.ChunkEvents} events={pair.Second.Events} {Digest(pair.Second)}"
            ),
        ];
        string name = $"physics-{PhysicsVersion.Current}.txt";
        string golden = Repository.PathOf($"tests/Physics.Tests/Fixtures/{name}");
        string computed = Path.Combine(AppContext.BaseDirectory, name);
        File.WriteAllLines(computed, lines);

        Assert.True(File.Exists(golden), $"A new version needs its golden chunks. Copy {computed} to {golden}.");
        Assert.Equal(File.ReadAllLines(golden), lines);
    }

    [Fact]
    public void The_gateway_would_take_every_golden_chunk_from_a_worker() =>
        Assert.All(Computed.Value, run =>
            Assert.All(run.Results, (result, point) =>
                new ResultCheck(run.Plan).Verify(point, PointResult.Decode(result.Encode()))
            )
        );

    [Fact]
    public void Every_sampler_shower_and_observable_has_a_golden_chunk()
    {
        ShowerPoint[] points = [.. Chunks.Values.SelectMany(spec => PlanOf(spec).Points).OfType<ShowerPoint>()];
        Observable[] observables = [.. Catalogue.BuiltIn.KnownObservables];
        IEnumerable<Type> samplers =
            from type in typeof(EventSampler).Assembly.GetTypes()
            where type.IsSubclassOf(typeof(EventSampler)) && !type.IsAbstract
            from number in (Type[])[typeof(Narrow), typeof(Wide)]
            // Only a test makes unweighted events in wide numbers.
            where type != typeof(UnweightedSampler<>) || number == typeof(Narrow)
            where type != typeof(HistorySampler<>)
            select type.IsGenericType ? type.MakeGenericType(number) : type;

        Assert.All(ShowerModels.All, model =>
        {
            ShowerPoint[] own = [.. points.Where(point => point.Shower == model.Name)];
            // Only an ordering in k_t has its first emission weighted.
            Type[] unused = model.Ordering.IsInKt ? [] : [typeof(FirstEmissionSampler)];
            Assert.Equal(unused, samplers.Except(own.Select(point => point.CreateSampler().GetType())));
            Assert.Empty(Names(observables).Except(own.SelectMany(point => Names(point.Class.Observables))));
        });
    }

    [Fact]
    public void So_has_every_observable_of_incoming_partons()
    {
        IEnumerable<Point> points = ChunksWithLegs.Values.SelectMany(spec => PlanOf(spec).Points);

        Assert.Empty(Names([.. Collision.Instance.All]).Except(points.SelectMany(point => point.Observables)));
    }

    [Theory]
    [InlineData("2.3", null, "2.3")]
    [InlineData("2.1", null, "2.3 after 2.1")]
    [InlineData("2.3 after 2.1", null, "2.3 after 2.1")]
    [InlineData("2.2 after 2.1", null, "2.3 after 2.2 after 2.1")]
    [InlineData("1.7", "their events cannot be mixed", null)]
    [InlineData("d092b755465d", "their events cannot be mixed", null)]
    [InlineData("2.10", "upgrade", null)]
    [InlineData("3.0", "upgrade", null)]
    [InlineData("mine", "unknown", null)]
    public void A_version_goes_on_only_from_an_earlier_sampling_of_its_own_distributions(
        string run,
        string? obstacle,
        string? recorded
    )
    {
        var version = new PhysicsVersion(2, 3);

        Assert.Equal(recorded, version.Obstacle(run) is null ? version.Succeeding(run) : null);
        Assert.Contains(obstacle ?? "", version.Obstacle(run) ?? "");
    }

    private static RunPlan PlanOf(string fields) =>
        new(SpecReader.Read($"{{{fields}}}", MadeUpGrid.Catalogue), MadeUpGrid.Catalogue);

    private static IEnumerable<string> Names(Observable[] observables) => observables.Select(one => one.Name);

    /// <summary>Of the values and not of their encoding, which has a version of its own.</summary>
    private static string Digest(PointResult result)
    {
        IEnumerable<double> numbers = result.Histograms.SelectMany(histogram =>
            histogram
                .Bins.Concat(histogram.Varied.SelectMany(bins => bins))
                .SelectMany(bin =>
                    (double[])
                        [
                            bin.Entries,
                            bin.SumW.Value,
                            bin.SumW2.Value,
                            bin.SumWX.Value,
                            bin.SumWX2.Value,
                            bin.LargestWeight,
                        ]
                )
                .Concat([histogram.Layout.LnScale, histogram.Layout.ProbabilityUpTo, .. histogram.Layout.Edges])
        );
        string text = string.Join(' ', numbers.Append(result.Work.Value).Select(BitConverter.DoubleToInt64Bits));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text + result.Document)))[..16];
    }
}
