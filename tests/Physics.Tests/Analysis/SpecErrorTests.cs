namespace JetRecoil.Tests;

public class SpecErrorTests
{
    [Theory]
    [InlineData("evnts: 10", "evnts", "Did you mean 'events'?")]
    [InlineData("window: {belwo: 3}", "window.belwo", "Did you mean 'below'?")]
    [InlineData("observables: [y23, y32x]", "observables", "'y32x' is unknown")]
    [InlineData("showers: jet-recol", "showers", "Did you mean 'jet-recoil'?")]
    [InlineData("showers: [jet-recoil, !!binary]", SpecProblem.WholeSpec, "not valid YAML")]
    [InlineData("kind: scam", "kind", "Did you mean 'scan'?")]
    [InlineData("alphaS: 0.05", "alphaS", "Landau pole")]
    [InlineData("lambda: -0.7", "lambda", "Landau pole")]
    [InlineData("lambda: -0.9", "lambda", "Landau pole")]
    [InlineData("alphaS: [0.01, 9e-8]", "alphaS", "smallest α_s")]
    [InlineData("lambda: [-0.3, -0.4]", "lambda", "single value")]
    [InlineData("tolerance: 0", "tolerance", "a fraction")]
    [InlineData("{kind: distributions, tolerance: 0.1}", "tolerance", "does not apply")]
    [InlineData("{kind: limit, alphaS: 1e-8}", "alphaS", "smallest α_s")]
    [InlineData("{kind: limit, alphaS: [1e-6, 1e-5]}", "alphaS", "one value")]
    [InlineData("{kind: limit, lambda: [-0.3, 0.3]}", "lambda", "must be negative")]
    [InlineData("{kind: limit, lambda: [-0.3, -0.3]}", "lambda", "repeated")]
    [InlineData("{kind: limit, lambda: [-0.3, -0.9]}", "lambda", "Landau pole")]
    [InlineData("{kind: limit, lambda: -0.815}", "lambda", "partons")]
    [InlineData("{kind: limit, lambda: -1e-9}", "lambda", "at least 1")]
    [InlineData("{kind: limit, observables: [y23, multiplicity]}", "observables", "kind: scan")]
    [InlineData("{kind: limit, colour: segment, observables: slice}", "observables", "leading colour only")]
    [InlineData("{kind: limit, multiplicity: {xi: 3}}", "multiplicity", "does not apply")]
    [InlineData("{kind: limit, events: 10, maxEvents: 20}", "maxEvents", "needs that field")]
    [InlineData("alphaS: [0.01, 0.02, 1e-2]", "alphaS", "0.01 is repeated")]
    [InlineData("alphaS: []", "alphaS", "empty")]
    [InlineData("alphaS: -0.01", "alphaS", "positive")]
    [InlineData("alphaS: .nan", "alphaS", "not a finite number")]
    [InlineData("alphaS: NaN", "alphaS", "not a finite number")]
    [InlineData("events: 0", "events", "positive")]
    [InlineData("events: -5", "events", "positive")]
    [InlineData("events: 2.5", "events", "whole number")]
    [InlineData("events: 1e40", "events", "to 1000000000000000")]
    [InlineData("events: [1, 2]", "events", "single value")]
    [InlineData("events:", "events", "has no value")]
    [InlineData("lambda: 0.42", "lambda", "must be negative")]
    [InlineData("window: 3", "window", "mapping")]
    [InlineData("name: \"a\\eb\"", "name", "control characters")]
    [InlineData("{colour: segment, observables: slice}", "observables", "leading colour only")]
    [InlineData("multiplicity: {alphaS: 1e-5}", "multiplicity.alphaS", "|L| = 707")]
    [InlineData("multiplicity: {xi: 45, alphaS: 0.002}", "multiplicity.alphaS", "partons")]
    [InlineData("{kind: fixed-order, lambda: -0.4}", "lambda", "does not apply")]
    [InlineData("{events: 10, precision: 0.01}", "precision", "not both")]
    [InlineData("maxEvents: 10", "maxEvents", "needs that field")]
    [InlineData("precision: 3", "precision", "0.003 is 0.3%")]
    [InlineData("{precision: 0.01, alphaS: [0.01, 0.02]}", "precision", "3 or more values of alphaS")]
    [InlineData("{observables: multiplicity, alphaS: 0.002}", "alphaS", "multiplicity.alphaS")]
    [InlineData("matching: nnlo", "matching", "Did you mean 'nlo'?")]
    [InlineData("{process: gg, matching: four-partons}", "matching", "for process: qq only")]
    [InlineData("{showers: [jet-recoil, dipole], matching: four-partons}", "matching", "not for 'dipole'")]
    [InlineData("{showers: vincia, matching: four-partons}", "matching", "'vincia'")]
    [InlineData("{process: higgs, matching: four-partons}", "matching", "for process: qq only")]
    [InlineData("{kind: fixed-order, matching: nlo}", "matching", "does not apply")]
    [InlineData("{kind: limit, variations: true}", "variations", "does not apply")]
    [InlineData("{kind: distributions, variations: 2}", "variations", "true or false")]
    [InlineData("{kind: distributions, variations: true, cutoff: 0.3}", "variations", "Raise the cutoff")]
    [InlineData("", "spec", "empty")]
    [InlineData("just words", "spec", "mapping")]
    [InlineData("alphaS: [0.01", "spec", "not valid YAML")]
    [InlineData("{\"events\": 10", "spec", "not valid JSON")]
    [InlineData("seed: 1\n---\nseed: 2", "spec", "more than one")]
    public void A_bad_spec_names_the_field_and_the_cause(string spec, string field, string cause)
    {
        SpecProblem problem = Assert.Single(Assert.Throws<SpecException>(() => SpecReader.Read(spec)).Problems);

        Assert.Equal(field, problem.Field);
        Assert.Contains(cause, problem.Message);
    }

    [Fact]
    public void All_problems_are_reported_at_once_with_their_lines()
    {
        var error = Assert.Throws<SpecException>(() => SpecReader.Read("name: x\nevents: 0\n\nprocess: qg\n"));

        Assert.Equal(
            [("events", 2), ("process", 4)],
            error.Problems.Select(problem => (problem.Field, problem.Line!.Value)).Order()
        );
    }

    [Fact]
    public void The_smallest_coupling_is_allowed() => Assert.Equal([1e-7], SpecReader.Read("alphaS: 1e-7").AlphaS!);

    [Fact]
    public void A_limit_has_its_own_defaults()
    {
        RunSpec quarks = SpecReader.Read("kind: limit");
        RunSpec gluons = SpecReader.Read("{kind: limit, process: gg, colour: segment, maxEvents: 1e6}");

        Assert.Equal((1e-6, -0.42, 0.0005), (quarks.AlphaS!.Single(), quarks.Lambda!.Single(), quarks.Precision));
        Assert.Equal((14, "slice", 12), (quarks.Observables!.Length, quarks.Observables[^1], quarks.Window!.Below));
        Assert.Equal((13, 14, 1_000_000), (gluons.Observables!.Length, gluons.Window!.Below, gluons.MaxEvents));
    }

    [Theory]
    [InlineData("scan")]
    [InlineData("distributions")]
    public void The_newer_shapes_come_only_on_request(string kind)
    {
        Assert.Empty(SpecReader.Read($"kind: {kind}").Observables!.Intersect(["C", "rho"]));
        Assert.Equal(
            ["C", "rho"],
            SpecReader.Read($"{{kind: {kind}, observables: [C-parameter, heavy-jet-mass]}}").Observables!
        );
    }

    [Fact]
    public void Too_many_points_are_refused()
    {
        string lambdas = string.Join(", ", Enumerable.Range(10, 40).Select(n => $"-0.{n}"));

        Assert.Contains(
            "1480 points; the limit is 1000",
            Assert
                .Throws<SpecException>(() =>
                    SpecReader.Read($"{{kind: limit, showers: [{Run.AllShowers}], lambda: [{lambdas}]}}")
                )
                .Message
        );
    }
}
