namespace JetRecoil.Tests;

public class ComparisonTests
{
    private const string Physical = "kind: distributions, observables: [thrust, BW, partons], cutoff: 3";

    [Fact]
    public void Two_seeds_have_pulls_of_unit_variance_and_another_coupling_stands_out()
    {
        Comparand first = Of(
            "kind: distributions, observables: thrust, cutoff: 3, events: 3000, bins: {thrust: {min: 0, max: 0.4, count: 400}}"
        );
        RunSpec spec = Provenance.Of(first.Summary).Spec;
        RunComparison With(RunSpec other) => RunComparer.Compare(first, Comparand.Of(new RunPlan(other).Compute(1)));

        RunComparison seeds = With(spec with { Seed = 2, Events = 9000 });
        RunComparison couplings = With(spec with { AlphaS = [0.08] });

        ComparedHistogram thrust = Assert.Single(seeds.Histograms);
        Assert.InRange(thrust.Ndf, 50, 400);
        Assert.Equal(thrust.Ndf, thrust.Chi2, 4 * Math.Sqrt(2.0 * thrust.Ndf));
        Assert.InRange(seeds.Values[0].Pull!.Value, -4, 4);
        Assert.Equal(["events", "seed"], seeds.Differences.Select(one => one.Field));
        Assert.Empty(seeds.Warnings);
        ComparedValue mean = Assert.Single(couplings.Values);
        Assert.Equal((0.118, 0.08), (mean.OfA.AlphaS, mean.OfB.AlphaS));
        Assert.True(mean is { Pull: < -8, Ratio.Value: < 0.8 }, $"{mean}");
    }

    [Fact]
    public void Ratios_and_pulls_follow_their_formulas()
    {
        (Estimate a, Estimate b) = (new(2, 0.3), new(3, 0.4));

        Assert.Equal(2, TwoSamples.Pull(a, b)!.Value, 1e-12);
        Assert.Equal(1.5 * Math.Sqrt(0.15 * 0.15 + 0.16 / 9), TwoSamples.Ratio(a, b)!.Value.Error, 1e-12);
        Assert.Null(TwoSamples.Pull(a, b with { Error = 0 }));
        Assert.Null(TwoSamples.Ratio(default, b));
    }

    [Fact]
    public void Histograms_meet_on_their_common_edges_and_are_overlaid_even_without_any()
    {
        RunComparison both = RunComparer.Compare(
            Of($"{Physical}, events: 300, bins: {{thrust: [0, 0.05, 0.1, 0.2, 0.5], BW: [0, 0.1]}}"),
            Of($"{Physical}, events: 300, bins: {{thrust: [0, 0.1, 0.15, 0.5], BW: [0.05, 0.2]}}")
        );

        Assert.Equal([(0, 0.1), (0.1, 0.5)], both.Histograms[0].Bins.Select(bin => (bin.Low, bin.High)));
        Assert.All(both.Histograms[0].Bins, bin => Assert.Equal(bin.A, bin.B));
        Assert.True(both.Histograms[1] is { Bins: [], OwnA: [{ High: 0.1 }], OwnB: [{ High: 0.2 }] });
        Assert.Null(both.Histograms[2].OwnA);
        Assert.Collection(
            both.Warnings,
            warning => Assert.Contains("no ratios or pulls: BW", warning),
            warning => Assert.Contains("share a seed", warning)
        );
    }

    [Fact]
    public void Weights_of_different_scales_are_brought_to_one()
    {
        const string Scan = "observables: y23, alphaS: 0.01, events: 2000";
        RunComparison both = RunComparer.Compare(Of(Scan), Of($"{Scan}, colour: segment"));

        double Sigma(Func<ComparedBin, Estimate> run) => both.Histograms[0].Bins.Sum(bin => run(bin).Value);
        double[] sigmas =
        [
            .. ((string[])[Scan, $"{Scan}, colour: segment"]).Select(spec => Of(spec).Summary.Points[0].ShowerValue),
        ];
        Assert.Equal(sigmas[1] / sigmas[0], Sigma(bin => bin.B) / Sigma(bin => bin.A), 1e-3 * sigmas[1] / sigmas[0]);
    }

    [Theory]
    [InlineData("[dipole, panlocal]", "[panlocal, jet-recoil]", "panlocal:panlocal")]
    [InlineData("dipole", "[panlocal, jet-recoil]", "dipole:panlocal", "dipole:jet-recoil")]
    [InlineData("[dipole, panglobal]", "[panlocal, jet-recoil]")]
    public void Like_goes_with_like_and_a_single_shower_with_any(string first, string second, params string[] pairs)
    {
        const string Tiny = "kind: distributions, observables: partons, events: 2";

        RunComparison both = RunComparer.Compare(Of($"{Tiny}, showers: {first}"), Of($"{Tiny}, showers: {second}"));

        Assert.Equal(pairs, both.Values.Select(value => $"{value.OfA.Shower}:{value.OfB.Shower}"));
        Assert.Equal(pairs is [] ? [] : ["means", "histograms"], ComparisonTables.Of(both).Select(table => table.Name));
    }

    private static Comparand Of(string fields) => Comparand.Of(Run.Compute($"{{{fields}}}"));
}
