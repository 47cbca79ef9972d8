using System.Text;

namespace JetRecoil.Tests;

/// <summary>Ranges, <c>--set</c>, and what a run's spec may become.</summary>
public class SpecChangeTests
{
    [Theory]
    [InlineData("alphaS: {min: 0.002, max: 0.01, count: 5}", "alphaS: [0.002, 0.004, 0.006, 0.008, 0.01]")]
    [InlineData("alphaS: {min: 1e-4, max: 1e-2, count: 3, scale: log}", "alphaS: [1e-4, 1e-3, 1e-2]")]
    [InlineData("kind: limit, lambda: {min: -0.1, max: -0.5, count: 3}", "kind: limit, lambda: [-0.1, -0.3, -0.5]")]
    [InlineData("kind: limit, λ: {min: -0.4, max: -0.1, count: 3, scale: log}", "kind: limit, λ: [-0.4, -0.2, -0.1]")]
    [InlineData("multiplicity: {alphaS: {min: 1e-3, max: 2e-3, count: 2}}", "multiplicity: {alphaS: [1e-3, 2e-3]}")]
    [InlineData("kind: distributions, α: {min: 0.11, max: 0.12, count: 2}", "kind: distributions, α: [0.11, 0.12]")]
    public void A_range_is_the_list_of_its_values(string range, string list) =>
        Assert.Equal(Read(list).ToJson(), Read(range).ToJson());

    [Theory]
    [InlineData("alphaS: {min: 0.002, max: 0.01}", "alphaS.count (line 1): is missing")]
    [InlineData("alphaS: {min: 0.002, max: 0.01, count: 65}", "from 2 to 64")]
    [InlineData("alphaS: {min: 0, max: 0.01, count: 3}", "alphaS.min (line 1): must be positive")]
    [InlineData("alphaS: {min: 0.01, max: 0.01, count: 3}", "no 3 different values")]
    [InlineData("alphaS: {min: 0.002, max: 0.01, step: 0.002}", "alphaS.step (line 1): unknown")]
    [InlineData("lambda: {min: -0.5, max: -0.1, count: 3}", "use kind: limit")]
    public void A_bad_range_is_named(string range, string cause) =>
        Assert.Contains(cause, Assert.Throws<SpecException>(() => Read(range)).Message);

    [Theory]
    [InlineData("N_events: 5", "events: 1e3", "events=7", "events=1,000,000", "nevents=1e3")]
    [InlineData("precision: 0.01, maxEvents: 99", "events: 5", "events=5")]
    [InlineData("events: 5", "precision: 0.01, maxEvents: 99", "max-events=99", "precision=0.01")]
    [InlineData("window: {above: 2}", "window: {above: 2, below: 12}", "window.below=12")]
    [InlineData("seed: 4, window: {above: 2}", "", "seed=", "window.above=")]
    [InlineData(
        "",
        "showers: [dipole, panlocal], alphaS: [0.002, 0.004]",
        "shower=dipole,panlocal",
        "α_s=0.002, 0.004"
    )]
    [InlineData("", "name: 'a: [b, c] # d=e'", "name=a: [b, c] # d=e")]
    [InlineData("alphaS: {min: 0.002, max: 0.006, count: 2}", "alphaS: [0.002, 0.004, 0.006]", "alphaS.count=3")]
    [InlineData("", "kind: distributions, bins: {FC0.5: [0, 1]}", "kind=distributions", "bins.FC0.5=[0, 1]")]
    [InlineData("kind: distributions", "kind: distributions, bins: {1-T: [0, 0.1, 0.2]}", "bins.1-T=[0,0.1,0.2]")]
    [InlineData("kind: distributions", "kind: distributions, bins: {BT: [0, 0.1, 0.2]}", "Bins.\"B_T\"=0,0.1,0.2")]
    [InlineData(
        "kind: distributions, bins: {τ: {min: 0, max: 1, count: 9}, S½: {min: 0, max: 1, count: 9}, BT: [0, 1]}",
        "kind: distributions, bins: {thrust: [0, 0.5, 1], S0.5: [0, 1]}",
        "bins.1 − T.Count=2",
        "bins.s_0.5.count=1",
        "bins.total broadening="
    )]
    [InlineData("", "window: {below: 12}", "'window'={below:\u00A012}")]
    public void A_change_gives_the_spec_that_was_meant_here_and_at_a_gateway(
        string given,
        string meant,
        params string[] set
    )
    {
        MapNode changed = Changed(given, set);

        Assert.Equal(Read(meant).ToJson(), SpecReader.Read(changed, Catalogue.BuiltIn).ToJson());
        Assert.Equal(Read(meant).ToJson(), SpecReader.Read(changed.ToJson()).ToJson());
    }

    [Theory]
    [InlineData("events", "not FIELD=VALUE")]
    [InlineData("window.=3", "not FIELD=VALUE")]
    [InlineData("showers=[dipole", "the value of 'showers' is not valid YAML")]
    [InlineData("evnts=5", "evnts: unknown field. Did you mean 'events'?")]
    [InlineData("evnts=", "'evnts' is not in the spec")]
    [InlineData("alphaS=0,118", "decimal comma")]
    [InlineData("alphaS=0,1", "decimal comma")]
    [InlineData("seed=100,200,300", "For one number, write 100200300. For several, make one run for each.")]
    [InlineData("seed=100 200 300", "For one number, write 100200300.")]
    [InlineData("seed=1,2,3", "make one run for each")]
    [InlineData("seed=7,123,456", "For one number, write 7123456.")]
    [InlineData("events=100,200,500", "ambiguous")]
    [InlineData("seed=null", "seed: has no value")]
    [InlineData("window.1=3", "window.1: unknown field")]
    [InlineData("window.below=99", "window.below: must be from 1 to 30")]
    public void A_bad_change_is_named_with_no_line(string set, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .ThrowsAny<Exception>(() => SpecReader.Read(Changed("window: {above: 2}", set), Catalogue.BuiltIn))
                .Message
        );

    [Theory]
    [InlineData("observables: y23", "observables: [slice, y23, multiplicity], name: more, precision: 0.1", null)]
    [InlineData("kind: fixed-order, tests: recoil", "kind: fixed-order, showers: [dipole, jet-recoil]", null)]
    [InlineData("kind: limit, lambda: -0.2", "kind: limit, lambda: [-0.55, -0.2]", null)]
    [InlineData(
        "kind: distributions, observables: C",
        "kind: distributions, observables: [C, BT], bins: {BT: [0, 1]}",
        null
    )]
    [InlineData(
        "kind: distributions, observables: C",
        "kind: distributions, observables: C, bins: {C: [0, 1]}",
        "bins"
    )]
    [InlineData("kind: distributions", "kind: distributions, yCut: 0.01", "yCut (0.001 against 0.01)")]
    [InlineData("kind: limit, lambda: -0.2", "kind: limit, lambda: [-0.55, -0.2], window: {below: 20}", "window.below")]
    [InlineData("kind: limit, window: {below: 5}", "kind: limit", "window.below")]
    [InlineData("kind: fixed-order, baseEvents: secondary", "kind: fixed-order", "baseEvents")]
    [InlineData("", "multiplicity: {xi: 4}, matching: nlo", "multiplicity.xi (5 against 4), matching")]
    [InlineData("", "multiplicity: {alphaS: 0.002}", "multiplicity.alphaS would lose 0.003125, 0.00128")]
    [InlineData("", "showers: dipole", "showers would lose jet-recoil")]
    public void A_run_can_grow_but_its_events_keep_their_meaning(string before, string after, string? cause)
    {
        string? obstacle = SpecGrowth.Obstacle(Read(before), Read(after).Following(Read(before)));

        Assert.True(cause is null ? obstacle is null : obstacle?.Contains(cause) is true, obstacle);
    }

    [Fact]
    public void An_extension_changes_only_what_it_names_in_every_example()
    {
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples"), "*.yaml"))
        {
            RunSpec spec = SpecReader.Read(File.ReadAllBytes(file));

            RunSpec renamed = SpecReader.ReadExtension("name: other"u8, spec, Catalogue.BuiltIn);

            Assert.Equal(["name"], SpecDifference.Between(spec, renamed).Select(one => one.Field));
        }
    }

    [Fact]
    public void Without_its_plug_in_a_run_takes_more_events_and_is_told_what_more_points_need()
    {
        RunSpec spec = Read("kind: limit") with
        {
            Showers = ["mine"],
            Plugins = [new("Mine", new('a', 64), [new("mine", 0, true)], [])],
        };

        RunSpec more = SpecReader.ReadExtension("events: 7"u8, spec, Catalogue.BuiltIn);

        Assert.Equal((7, spec.Plugins), (more.Events, more.Plugins));
        Assert.StartsWith(
            "lambda: can change only if the gateway has the run's plug-in Mine",
            Assert
                .Throws<SpecException>(() =>
                    SpecReader.ReadExtension("lambda: [-0.42, -0.3]"u8, spec, Catalogue.BuiltIn)
                )
                .Message
        );
    }

    private static RunSpec Read(string fields) => SpecReader.Read($"{{{fields}}}");

    private static MapNode Changed(string fields, params string[] set) =>
        SpecChange.Apply(
            [.. set.Select(SpecChange.Parse)],
            SpecReader.Document(Encoding.UTF8.GetBytes($"{{{fields}}}"))
        );
}
