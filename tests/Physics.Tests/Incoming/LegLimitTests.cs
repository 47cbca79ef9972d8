namespace JetRecoil.Tests;

/// <summary>The tests to all orders, for incoming partons.</summary>
public class LegLimitTests
{
    private const string Shapes = "[ptX, S0, M0, S0.5, M0.5, S1, M1]";
    private const string History = "[beam-gluon, beam-same, beam-x]";

    /// <summary>Without the ratio of densities in the reference, δ would be about 100%.</summary>
    [Theory]
    [InlineData("jet-recoil", "process: drell-yan", 500)]
    [InlineData("panglobal-0.5", "process: higgs, colour: segment", 200)]
    [InlineData("jet-antenna", "process: drell-yan, colour: segment, born: {x: 0.3, flavour: s}", 200)]
    [LongRow("jet-recoil, jet-antenna, panlocal-0.5, panglobal, panglobal-0.5", "process: drell-yan", 4000)]
    [LongRow("jet-recoil, jet-antenna, panlocal-0.5, panglobal, panglobal-0.5", "process: higgs", 2000)]
    [LongRow("jet-recoil", "process: higgs, born: {x: 1e-5}", 1000)]
    [LongRow("jet-recoil", "process: drell-yan, born: {x: 0.9, flavour: b}", 1000)]
    public void An_accurate_shower_follows_its_ideal_emissions_and_has_the_exponent_of_the_reference(
        string showers,
        string fields,
        int events
    )
    {
        RunSummary summary = Run.Summarise(
            $"{{kind: limit, showers: [{showers}], {fields}, observables: {Shapes}, events: {events}}}"
        );

        Assert.Equal(7 * showers.Split(',').Length, summary.Fits.Count);
        Assert.InRange(summary.Points.Sum(point => point.DifferingEvents!.Value), 0, 3);
        Assert.All(summary.Fits.Zip(summary.Points).Where(one => one.Second.DifferingEvents == 0), one =>
            Assert.InRange(Math.Abs(one.First.Delta0), 0, one.First.SystError)
        );
    }

    /// <summary>The values are those of an independent C++ program, in per cent.</summary>
    [Theory]
    [InlineData("dipole", 20_000, new[] { -0.945, 0.002, -0.317, 0.001, -0.414, 0.005 })]
    [LongRow("dipole", 300_000, new[] { -0.945, 0.002, -0.317, 0.001, -0.414, 0.005 })]
    [LongRow("panlocal", 300_000, new[] { -0.522, 0.002, -0.184, 0.001, -0.114, 0.004 })]
    public void Local_recoil_fails_by_the_reference_values(string shower, int events, double[] expected)
    {
        string fields =
            $"showers: {shower}, process: drell-yan, lambda: -0.2, observables: [M0, S0, ptX], events: {events}";

        IReadOnlyList<FitSummary> fits = Run.Summarise($"{{kind: limit, {fields}}}").Fits;

        Assert.Equal(
            [("M0", -0.2), ("S0", -0.2), ("ptX", -0.2)],
            fits.Select(fit => (fit.Observable, fit.Lambda!.Value))
        );
        Assert.All(fits.Zip(expected.Chunk(2)), one =>
            Check.Agree(new(one.Second[0] / 100, one.Second[1] / 100), one.First.Limit(), one.First.Observable)
        );
        Assert.Equal(Verdict.Inconsistent, fits[0].Verdict);
    }

    /// <summary>Pairing cannot find a wrong F, so the ideal emissions are tested alone, with the window and the weights of a run.</summary>
    [Theory]
    [InlineData("drell-yan", -0.2, 100_000)]
    [LongRow("drell-yan", -0.2, 15_000_000)]
    [LongRow("higgs", -0.18, 2_000_000)]
    public void Ideal_emissions_give_the_F_of_ptX(string process, double lambda, int events)
    {
        RunSpec spec = SpecReader.Read($"{{kind: limit, process: {process}, observables: ptX, lambda: {lambda}}}");
        ScanSettings scan = LimitRun.Settings(spec, Catalogue.BuiltIn.For(spec)).Scans.Single();
        var candidates = new CandidateList(
            scan.Cut(1e-6, scan.LnCut(1e-6)),
            0,
            ShowerModels.JetRecoil,
            canCancel: true
        );
        var mean = new RunningMean();
        for (int number = 0; number < events; number++)
        {
            var random = new RandomSource(key: 1, number);
            mean.Add(
                candidates.Draw(ref random) * (IdealEmissions.Value(IdealForm.VectorSum, candidates.All) < 1 ? 1 : 0)
            );
        }

        Check.Agree(
            new(Math.Exp(new SingletPt().LnMultipleEmissionFactor(scan.Resummation.RadiatorSlope(0))), 0),
            mean.Result,
            "F"
        );
    }

    [Fact]
    public void A_low_window_loses_less_of_ptX_than_its_bound_and_gives_no_verdict()
    {
        string fields = "process: drell-yan, observables: ptX, ptX: {lambda: -0.3, above: 1}, events: 3e4";

        FitSummary fit = Run.Summarise($"{{kind: limit, {fields}}}").Fits.Single();

        double bound = new SingletPt().ShareOver(
            new NllResummation(BornProcess.DrellYan, ColourScheme.Leading, -0.3).RadiatorSlope(0),
            1
        );
        Assert.InRange(-fit.PlainDelta0!.Value, Check.Sigmas * fit.PlainError!.Value, bound);
        Assert.Equal(Verdict.Inconclusive, fit.Verdict);
        Assert.Contains("Raise ptX.above", fit.Reason);
    }

    /// <summary>The values are those of an independent C++ program, at λ = −0.42.</summary>
    [Theory]
    [InlineData(BornProcess.DrellYan, new[] { 0.21813, 0.75631, 0.032707 })]
    [InlineData(BornProcess.Higgs, new[] { 0.71315, 0.71315, 0.066396 })]
    public void The_history_in_Mellin_space_has_the_reference_values(BornProcess process, double[] expected) =>
        Assert.All(expected.Zip(BeamHistory.All), one =>
            Check.Relative(
                one.First,
                new LegResummation(process, ColourScheme.Leading, -0.42).Mean(one.Second, 1e-6),
                3e-5
            )
        );

    /// <summary>Charm has a rate of up to several times the soft one, so it fails if any of the excess is lost.</summary>
    [Theory]
    [InlineData("jet-recoil", "process: drell-yan", 10_000)]
    [InlineData("panlocal-0.5", "process: drell-yan, colour: segment, born: {x: 0.1, flavour: c}", 10_000)]
    [InlineData("panglobal", "process: higgs", 5000)]
    [LongRow("jet-recoil", "process: drell-yan, colour: segment", 200_000)]
    [LongRow("jet-antenna", "process: higgs, born: {x: 0.5}", 100_000)]
    [LongRow("panglobal-0.5", "process: drell-yan, born: {x: 1e-4, flavour: d}, lambda: -0.6", 50_000)]
    public void The_history_is_that_of_Mellin_space(string shower, string fields, int events)
    {
        IReadOnlyList<PointSummary> points = Run.Summarise(
            $"{{kind: limit, showers: {shower}, {fields}, observables: {History}, events: {events}}}"
        ).Points;

        Assert.Equal(3, points.Count);
        Assert.All(points, point => Check.Agree(new(point.ReferenceValue, 0), point.Shower(), point.Observable));
    }

    /// <summary>So far from the limit, the vetoes of hard emissions, the legs' excess and the ordering's edge all count.</summary>
    [Theory]
    [InlineData("jet-recoil", "process: drell-yan", "M0", -3, 40_000)]
    [InlineData("much-excess", "process: drell-yan", "S0", -3, 30_000)]
    [LongRow("much-excess", "process: drell-yan, colour: segment", "S1", -6, 100_000)]
    [LongRow("much-excess", "process: drell-yan", "slice", -2, 50_000)]
    [LongRow("jet-recoil", "process: drell-yan", "ptX", -3, 400_000)]
    [LongRow("panglobal-0.5", "process: higgs", "M0", -3.5, 300_000)]
    [LongRow("jet-antenna", "process: drell-yan, born: {x: 0.1, flavour: c}", "S0", -3, 300_000)]
    [LongRow("panlocal-0.5", "process: drell-yan, colour: segment, born: {x: 0.1, flavour: c}", "M1", -5, 300_000)]
    [LongRow("jet-recoil", "process: drell-yan, matching: nlo", "M0", -6, 300_000)]
    [LongRow("panlocal-0.5", "process: higgs, matching: nlo, born: {x: 0.001}", "M0", -6, 100_000)]
    [LongRow("jet-recoil", "process: higgs, matching: nlo", "slice", -3, 50_000)]
    public void Weighted_events_give_the_chance_that_unweighted_ones_do(
        string shower,
        string fields,
        string observable,
        double lnCut,
        int events
    )
    {
        const double AlphaS = 0.05;
        const double Below = 3;
        string common = $"showers: {shower}, {fields}, observables: {observable}, alphaS: {AlphaS}, events: {events}";
        double lnCutoff = lnCut - (observable == "slice" ? 2 * Below / 3 : Below);
        string physical = $"energy: 1, cutoff: {Math.Exp(lnCutoff)}, bins: {{{observable}: [0, {Math.Exp(lnCut)}]}}";
        Histogram plain = Run.Compute($"{{kind: distributions, {common}, {physical}}}", Zoo.Catalogue)
            .Histograms.Single();

        foreach (string kind in (string[])["scan", "limit"])
        {
            string window =
                $"window: {{below: {Below}, above: {(observable == "ptX" ? 3 : 1.5)}}}, slice: {{collinearCut: 16}}";
            string spec = $"{{kind: {kind}, {common}, lambda: {AlphaS * lnCut}, {window}}}";
            PointSummary weighted = Run.Compute(spec, Zoo.Catalogue).Summarise().Points.Single();
            Check.Agree(plain.Fraction(plain.Bins[1]), weighted.Shower(), kind);
        }
    }

    /// <summary>The paired δ of an accurate shower is then its Born exponent against the reference.</summary>
    [Theory]
    [InlineData("jet-recoil", "process: drell-yan")]
    [InlineData("panglobal-0.5", "process: higgs")]
    [LongRow("panglobal", "process: higgs, born: {x: 1e-5}")]
    [LongRow("panlocal-0.5", "process: drell-yan, born: {x: 1e-5, flavour: b}")]
    [LongRow("jet-antenna", "process: drell-yan, born: {x: 0.9, flavour: c}")]
    [LongRow("jet-recoil", "process: higgs, born: {x: 0.9}")]
    public void The_systematic_error_covers_the_distance_from_the_limit(string shower, string fields)
    {
        string observables = "[S0, M0, M1, ptX, beam-gluon, beam-x]";

        RunSummary summary = Run.Summarise(
            $"{{kind: limit, showers: {shower}, {fields}, observables: {observables}, "
                + "alphaS: 0.003, lambda: [-0.1, -0.42], events: 2000}"
        );

        Assert.All(summary.Fits, fit =>
            Assert.True(Math.Abs(fit.Delta0) < fit.SystError + Check.Sigmas * fit.StatError, $"{fit}")
        );
    }

    [Fact]
    public void A_scan_fits_ptX_at_its_own_lambda_and_the_history_too()
    {
        RunSummary summary = Run.Summarise(
            "{process: drell-yan, observables: [M0, ptX, beam-x], alphaS: [0.002, 0.004, 0.006], events: 2000}"
        );

        Assert.Equal(
            [("M0", -0.42), ("beam-x", -0.42), ("ptX", -0.2)],
            summary.Fits.Select(fit => (fit.Observable, fit.Lambda!.Value))
        );
        Assert.All(summary.Fits, fit => Check.Agree(new(0, 0), fit.Limit(), fit.Observable));
    }

    [Fact]
    public void A_program_tests_a_shape_by_its_name()
    {
        var test = new NllTest { Process = BornProcess.DrellYan, Lambda = -0.3, BornX = 0.1, BornFlavour = 1 };

        Assert.Equal(Verdict.Consistent, test.RunLimit(ShowerModels.JetRecoil, EventShapes.Named("M1")).Verdict);
        Assert.Equal(
            Verdict.Inconsistent,
            test.RunLimit(ShowerModels.Named("dipole"), EventShapes.Named("M0")).Verdict
        );
        string Refusal(NllTest changed, string shape, string shower = "jet-recoil") =>
            Assert
                .Throws<ArgumentException>(() => changed.RunLimit(ShowerModels.Named(shower), EventShapes.Named(shape)))
                .Message;
        Assert.Contains("pole", Refusal(test with { Lambda = -0.42 }, "ptX"));
        Assert.Contains("'thrust' is no observable of drell-yan", Refusal(test, "thrust"));
        Assert.Contains("'major' is no observable of drell-yan", Refusal(test, "major"));
        Assert.Contains("'ptX' is no observable of qq", Refusal(new(), "ptX"));
        Assert.Contains("'alaric' has no incoming partons", Refusal(test, "M0", "alaric"));
        Assert.Contains("born.x", Refusal(test with { BornX = 1 }, "M0"));
        Assert.Contains("born.flavour", Refusal(test with { BornFlavour = 6 }, "M0"));
    }
}
