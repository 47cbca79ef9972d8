namespace JetRecoil.Tests;

public class ColliderSpecTests
{
    private const string Pair = "kind: distributions, process: drell-yan";
    private const string Lhc = $"{Pair}, sqrtS: 13000";

    [Theory]
    [InlineData("kind: distributions, sqrtS: 200", "sqrtS", "process: qq has none")]
    [InlineData("kind: limit, process: higgs, sqrtS: 13000", "sqrtS", "does not apply to kind: limit")]
    [InlineData($"{Pair}, sqrtS: 13 TeV", "sqrtS", "'13 TeV'")]
    [InlineData($"{Pair}, sqrtS: 13", "sqrtS", "too little for a mass of 116 GeV")]
    [InlineData($"{Pair}, sqrtS: 1e5", "sqrtS", "needs x = 4.4e-7, and the densities end at 1e-5. Give pdf a real set")]
    [InlineData($"{Pair}, sqrtS: 3e4, pdf: made-up", "sqrtS", "up to 15000 GeV, and the densities end at 10000 GeV")]
    [InlineData($"{Pair}, mass: {{min: 80}}", "mass", "Give sqrtS too")]
    [InlineData($"{Pair}, pdf: made-up", "pdf", "a real set needs sqrtS")]
    [InlineData($"{Pair}, observables: phistar", "observables", "give sqrtS")]
    [InlineData($"{Lhc}, born: {{x: 0.1}}", "born", "one of the two")]
    [InlineData($"{Lhc}, mass: {{min: 120}}", "mass", "min (120) must be under max (116)")]
    [InlineData($"{Lhc}, mass: 91", "mass", "must be a mapping")]
    [InlineData($"{Lhc}, mass: {{min: 3}}, cutoff: 2", "mass", "over twice the cutoff")]
    [InlineData($"{Lhc}, mass: {{min: 3}}, pdf: made-up", "sqrtS", "the densities end at 1e-7. Raise the mass")]
    [InlineData($"{Lhc}, energy: 13000", "energy", "The beams' energy is sqrtS")]
    [InlineData($"{Lhc}, alphaS: [0.11, 0.12]", "alphaS", "a single value")]
    [InlineData($"{Lhc}, lepton: tau", "lepton", "'tau'")]
    [InlineData($"{Lhc}, jetRadius: 0", "jetRadius", "from 0.01")]
    [InlineData($"{Lhc}, observables: beam-x", "observables", "observables of its own")]
    [InlineData($"{Lhc}, matching: four-partons", "matching", "nlo matches the first")]
    [InlineData($"{Lhc}, cutoff: 0.5", "cutoff", "the toy densities end")]
    [InlineData($"{Lhc}, pdf: made-up, cutoff: 0.9", "cutoff", "under the lowest scale of the densities, 1 GeV")]
    [InlineData($"{Lhc}, pdf: /etc/hostname", "pdf", "a gateway opens no file that a spec names. It has toy, made-up.")]
    [InlineData($"{Lhc}, pdf: made-up, pdfSha256: abc", "pdfSha256", "is not that of the grid made-up here")]
    [InlineData($"{Lhc}, pdfSha256: abc", "pdfSha256", "is for a real set")]
    [InlineData("kind: distributions, process: higgs, sqrtS: 13000, mass: {min: 120}", "mass", "mass is energy")]
    [InlineData("kind: distributions, process: higgs, sqrtS: 13000, observables: mX", "observables", "only drell-yan")]
    public void What_cannot_be_run_is_refused_with_its_cause(string fields, string field, string cause)
    {
        SpecProblem problem = Assert.Throws<SpecException>(() => Read(fields)).Problems.Single();

        Assert.Equal(field, problem.Field);
        Assert.Contains(cause, problem.Message);
    }

    [Theory]
    [InlineData(Lhc, """ "pdf":"toy","sqrtS":13000,"mass":{"min":66,"max":116},"lepton":"mu","jetRadius":0.4, """)]
    [InlineData($"{Lhc}, pdf: made-up", """ "pdf":"made-up","pdfSha256": """)]
    [InlineData($"{Lhc}, observables: jet-rates", """ ["ptJet1","ptJet2","ptJet3","ptJet4"] """)]
    [InlineData("kind: distributions, process: higgs, sqrtS: 13000", """ "alphaS":[0.1127],"energy":125, """)]
    public void A_spec_gets_its_defaults_and_reads_back_as_it_is(string fields, string part)
    {
        string json = Read(fields).ToJson();

        Assert.Contains(part.Trim(), json);
        Assert.Equal(json, SpecReader.Read(json, MadeUpGrid.Catalogue).ToJson());
        Assert.Equal(json, RunSpec.FromJson(json).ToJson());
    }

    [Fact]
    public void A_run_is_checked_extended_and_summarised_where_its_grid_is_not()
    {
        RunResults made = Run.Compute($"{{{Lhc}, pdf: made-up, variations: true, events: 50}}", MadeUpGrid.Catalogue);
        var stored = RunSpec.FromJson(made.Spec.ToJson());

        new ResultCheck(new RunPlan(stored)).Verify(0, made.Points[0]);
        RunSpec longer = SpecReader.ReadExtension(
            "{events: 99, showers: [jet-recoil, dipole]}"u8,
            stored,
            Catalogue.BuiltIn
        );
        RunSummary summary = new RunResults(stored, made.Points, 0, Complete: true).Summarise();

        Assert.Null(SpecGrowth.Obstacle(stored, longer));
        Assert.Contains("sqrtS", SpecGrowth.Obstacle(stored, stored with { SqrtS = 8000 }));
        Assert.Equal(made.Summarise().CrossSection, summary.CrossSection);
        Assert.InRange(summary.CrossSectionError!.Value / summary.CrossSection!.Value, 1e-9, 1e-4);
        Assert.Equal(made.Points[0].Encode(), made.Points[0].InOrderOf(stored.Observables!)!.Encode());
    }

    [Fact]
    public void A_pinned_spec_takes_its_grid_under_any_name_but_that_of_another()
    {
        Catalogue both = MadeUpGrid.Holding(MadeUpGrid.File);
        both.Grids.Add(new("other", [.. MadeUpGrid.File.Bytes, (byte)'\n']));
        RunSpec Pinned(string name) =>
            SpecReader.Read($"{{{Lhc}, pdf: {name}, pdfSha256: '{MadeUpGrid.File.Sha256}'}}", both);

        Assert.Equal("renamed", Pinned("renamed").Pdf);
        Assert.Equal("pdfSha256", Assert.Throws<SpecException>(() => Pinned("other")).Problems.Single().Field);
    }

    [Fact]
    public void The_toy_says_that_it_is_one_before_and_after_a_run()
    {
        RunResults results = Run.Compute($"{{{Lhc}, events: 20}}");

        Assert.Equal([ColliderSummary.IsToy], new RunPlan(results.Spec).Cautions);
        Assert.Equal([ColliderSummary.IsToy], results.Summarise().Warnings);
    }

    private static RunSpec Read(string fields) => SpecReader.Read($"{{{fields}}}", MadeUpGrid.Catalogue);
}
