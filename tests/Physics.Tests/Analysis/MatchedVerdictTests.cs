namespace JetRecoil.Tests;

public class MatchedVerdictTests
{
    /// <summary>Both runs have the same weighted events, so δ(0) moves by the matched exponent alone.</summary>
    [Theory]
    [Long]
    [InlineData("qq")]
    [InlineData("gg")]
    public void Matching_leaves_the_limit_of_every_shower_as_it_was(string process)
    {
        IReadOnlyList<FitSummary> Fits(string matching) =>
            Run.Summarise(
                $"{{kind: limit, showers: [{Run.AllShowers}], process: {process}, observables: [y23, thrust], "
                    + $"lambda: -0.3, window: {{below: 8}}, events: 2000, matching: {matching}}}"
            ).Fits;

        Assert.All(
            Fits("none").Zip(Fits("nlo")),
            pair =>
            {
                Assert.Equal(pair.First.Verdict, pair.Second.Verdict);
                Assert.InRange(Math.Abs(pair.First.Delta0 - pair.Second.Delta0), 1e-9, 5 * LimitSettings.DefaultAlphaS);
            }
        );
    }

    [Fact]
    public void The_matched_slice_still_follows_its_cascade()
    {
        RunSummary summary = Run.Summarise("{kind: limit, matching: nlo, observables: slice, events: 2e4}");

        Assert.InRange(summary.Points.Single().DifferingEvents!.Value, 0, 20);
        Assert.Equal(Verdict.Consistent, summary.Fits.Single().Verdict);
    }

    /// <summary>At this coupling, matching moves each Σ by many σ.</summary>
    [Theory]
    [InlineData("scan", "jet-recoil", "y23")]
    [LongRow("scan", "panlocal-0.5", "S0.5")]
    [LongRow("scan", "jet-recoil", "slice")]
    [LongRow("limit", "jet-recoil", "slice")]
    [LongRow("scan", "jet-recoil", "slice", "four-partons")]
    [LongRow("limit", "jet-recoil", "slice", "four-partons")]
    public void A_matched_sampler_gives_what_plain_matched_events_give(
        string kind,
        string shower,
        string observable,
        string matching = "nlo"
    )
    {
        const double AlphaS = 0.04;
        const double LnCut = -5;
        string common =
            $"showers: {shower}, observables: {observable}, alphaS: {AlphaS}, matching: {matching}, events: 1e5";

        PointSummary weighted = Run.Summarise(
            $"{{kind: {kind}, {common}, lambda: {AlphaS * LnCut}, window: {{below: 5}}}}"
        ).Points[0];
        Histogram plain = Run.Compute(
                $"{{kind: distributions, {common}, energy: 1, cutoff: {Math.Exp(LnCut - 5)}, "
                    + $"bins: {{{observable}: [{Math.Exp(LnCut)}, 1]}}}}"
            )
            .Histograms.Single();

        Check.Agree(plain.Fraction(plain.Bins[0]), weighted.Shower(), "Σ");
    }

    [Fact]
    [Long]
    public void The_card_with_four_partons_is_consistent()
    {
        RunSummary summary = Run.Summarise("{kind: report, matching: four-partons, colour: segment}");

        Assert.Equal(Verdict.Consistent, summary.Card!.Showers.Single().Verdict);
    }

    /// <summary>Weighted events lack the second matched branching, which moves Σ at order α_s.</summary>
    [Theory]
    [Long]
    [InlineData("y23", 0.04, -5, "leading")]
    [InlineData("BT", 0.1, -3, "segment")]
    [InlineData("thrust", 0.1, -4, "segment")]
    public void The_second_branching_moves_a_shape_by_less_than_is_warned_of(
        string observable,
        double alphaS,
        double lnCut,
        string colour
    )
    {
        Estimate Sigma(string matching)
        {
            Histogram plain = Run.Compute(
                    $"{{kind: distributions, observables: {observable}, alphaS: {alphaS}, colour: {colour}, energy: 1, "
                        + $"matching: {matching}, cutoff: {Math.Exp(lnCut - 2)}, events: 1e6, "
                        + $"bins: {{{observable}: [{Math.Exp(lnCut)}, 1]}}}}"
                )
                .Histograms.Single();
            return plain.Fraction(plain.Bins[0]);
        }

        (Estimate first, Estimate both) = (Sigma("nlo"), Sigma("four-partons"));

        double error = double.Hypot(first.Error, both.Error);
        Assert.InRange(
            (Math.Abs(both.Value - first.Value) + Check.Sigmas * error) / first.Value,
            0,
            KnownBiases.SecondBranchingOverAlphaS * alphaS
        );
    }

    [Fact]
    public void A_window_that_reaches_hard_emissions_is_warned_of()
    {
        static IEnumerable<string> Cautions(string fields, string matching = "nlo") =>
            new ScanRun().Cautions(
                SpecReader.Read($"{{observables: thrust, matching: {matching}, {fields}}}"),
                Catalogue.BuiltIn
            );

        Assert.Contains(
            Cautions("alphaS: 0.03, lambda: -0.2"),
            caution => caution.StartsWith("Matching", StringComparison.Ordinal)
        );
        Assert.Empty(Cautions(""));
        Assert.Contains(
            Cautions("alphaS: 0.02", "four-partons"),
            caution => caution.Contains("lack the second matched branching", StringComparison.Ordinal)
        );
        Assert.Empty(Cautions("alphaS: 0.01", "four-partons"));
    }
}
