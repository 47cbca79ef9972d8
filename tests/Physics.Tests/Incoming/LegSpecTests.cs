namespace JetRecoil.Tests;

public class LegSpecTests
{
    [Theory]
    [InlineData("process: drell-yan, showers: [jet-recoil, pythia]", "showers", "'pythia' has no incoming partons")]
    [InlineData("process: higgs, showers: panlocal-antenna, kind: fixed-order", "showers", "jet-antenna, panlocal, ")]
    [InlineData("process: higgs, showers: local-0.9, kind: distributions", "showers", "your own JetShower")]
    [InlineData("process: higgs, spin: true, kind: report", "spin", "no spin correlations")]
    [InlineData("process: higgs, tests: spin, kind: fixed-order", "tests", "no spin correlations")]
    [InlineData("process: drell-yan, showers: dipole, matching: four-partons", "matching", "for process: qq only")]
    [InlineData("process: drell-yan, pdf: NNPDF31", "pdf", "toy")]
    [InlineData("process: drell-yan, born: {x: 1}", "born.x", "where the densities are")]
    [InlineData("process: drell-yan, born: {x: 1e-6}", "born.x", "where the densities are")]
    [InlineData("process: drell-yan, born: {flavour: t}", "born.flavour", "'t'")]
    [InlineData("process: drell-yan, born: {flavour: g}", "born.flavour", "process: higgs")]
    [InlineData("process: higgs, born: {flavour: b}", "born.flavour", "two gluons")]
    [InlineData("born: {x: 0.1}", "born", "process: qq has none")]
    [InlineData("process: gg, pdf: toy", "pdf", "process: gg has none")]
    [InlineData("observables: ptX", "observables", "process: drell-yan")]
    [InlineData("process: higgs, observables: thrust", "observables", "observables of their own")]
    [InlineData("process: higgs, observables: multiplicity, kind: report", "observables", "observables of their own")]
    [InlineData(
        "process: higgs, observables: lund-density, kind: distributions",
        "observables",
        "observables of their own"
    )]
    [InlineData("process: higgs, observables: partons", "observables", "not for this kind of run")]
    [InlineData(
        "process: drell-yan, kind: limit, observables: ptX, lambda: -0.42",
        "lambda",
        "pole that the reference of ptX has at R′ = 2, or λ = -0.46"
    )]
    [InlineData("process: higgs, kind: report, ptX: {lambda: -0.25}", "ptX.lambda", "or λ = -0.32")]
    [InlineData("process: higgs, ptX: {lambda: [-0.1, -0.15]}", "ptX.lambda", "kind: limit")]
    [InlineData("process: higgs, kind: distributions, ptX: {above: 3}", "ptX", "does not apply")]
    [InlineData("process: higgs, kind: limit, lambda: -0.65", "lambda", "the toy densities end at the time τ = 0.01")]
    [InlineData(
        "process: higgs, kind: distributions, cutoff: 0.5",
        "cutoff",
        "the toy densities end at the time τ = 0.01"
    )]
    [InlineData("process: higgs, observables: S1, alphaS: 0.02, lambda: -0.1", "alphaS", "at least 6")]
    public void What_cannot_be_run_is_refused_with_its_cause(string fields, string field, string cause)
    {
        SpecProblem problem = Assert
            .Throws<SpecException>(() => SpecReader.Read($"{{{fields}}}", Zoo.Catalogue))
            .Problems.Single();

        Assert.Equal(field, problem.Field);
        Assert.Contains(cause, problem.Message);
    }

    [Theory]
    [InlineData("process: drell-yan", """ "process":"drell-yan","pdf":"toy","born":{"x":0.01,"flavour":"u"} """)]
    [InlineData("process: higgs, kind: report, born: {x: 0.2, flavour: u}", """ "born":{"x":0.2,"flavour":"g"} """)]
    [InlineData("process: higgs, kind: limit", """ "ptX":{"lambda":[-0.12]} """)]
    [InlineData("process: drell-yan, kind: limit, lambda: [-0.1, -0.3, -0.5]", """ "ptX":{"lambda":[-0.1,-0.3]} """)]
    [InlineData("process: drell-yan, ptX: {lambda: -0.25, above: 4}", """ "ptX":{"lambda":[-0.25],"above":4} """)]
    [InlineData("process: drell-yan, kind: fixed-order, born: {flavour: B}", """ "flavour":"b" """)]
    [InlineData("process: higgs, kind: distributions, energy: 125", """ "beam-x","partons"] """)]
    public void A_spec_gets_its_defaults_and_reads_back_as_it_is(string fields, string part)
    {
        string json = SpecReader.Read($"{{{fields}}}").ToJson();

        Assert.Contains(part.Trim(), json);
        Assert.Equal(json, SpecReader.Read(json).ToJson());
        Assert.Equal(json, RunSpec.FromJson(json).ToJson());
    }

    [Theory]
    [InlineData("observables: [M0, ptX], ptX: {lambda: [-0.2, -0.1]}", null)]
    [InlineData("observables: [M0, ptX], ptX: {lambda: -0.1}", "ptX.lambda would lose -0.2")]
    [InlineData("observables: [M0, ptX], ptX: {above: 9}", "ptX.above")]
    [InlineData("observables: [M0, ptX], born: {x: 0.02}", "born.x")]
    public void A_run_can_gain_a_lambda_for_ptX_but_keeps_its_legs(string fields, string? obstacle)
    {
        RunSpec SpecOf(string own) => SpecReader.Read($"{{kind: limit, process: drell-yan, {own}}}");

        string? found = SpecGrowth.Obstacle(SpecOf("observables: [M0, ptX]"), SpecOf(fields));

        Assert.Equal(obstacle is null, found is null);
        Assert.Contains(obstacle ?? "", found ?? "");
    }

    [Fact]
    public void A_shower_in_a_program_is_refused_likewise()
    {
        var settings = new ShowerSettings(BornProcess.DrellYan, ColourScheme.Leading, 0.118, -4);
        string Refusal(ShowerSettings changed, ShowerModel model) =>
            Assert.Throws<ArgumentException>(() => new DipoleShower(changed, model)).Message;

        Assert.Contains("no incoming partons", Refusal(settings, new MyPlugin.MyMap()));
        Assert.Contains("spin", Refusal(settings with { Spin = true }, ShowerModels.JetRecoil));
        Assert.Contains("τ = 0.01", Refusal(settings with { LnCutoff = -5.3 }, ShowerModels.JetRecoil));
        PartonEvent partons = new DipoleShower(settings with { BornX = 0.5 }, new MyPlugin.MyJets()).Generate(1, 0);
        Assert.InRange(partons.MomentumFraction(1), 0.5 - 1e-12, 1);
        Assert.Throws<InvalidOperationException>(() => new AnalysedEvent(partons).Forward);
    }
}
