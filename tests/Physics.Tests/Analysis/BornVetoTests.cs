using static JetRecoil.Tests.Parts;

namespace JetRecoil.Tests;

/// <summary>Maps whose first emission has neither the local nor the global edge.</summary>
public class BornVetoTests
{
    /// <summary>The vetoes of the local map are known exactly, so they measure the lattice's error.</summary>
    [Theory]
    [InlineData(BornProcess.QQ, ColourScheme.Segment, 0)]
    [InlineData(BornProcess.GG, ColourScheme.Leading, 1)]
    public void The_lattice_finds_what_the_local_map_lacks_of_the_global_one(
        BornProcess process,
        ColourScheme colour,
        double beta
    )
    {
        var cut = new CutSettings(process, colour, 0.01, -40, new WindowSpec());
        double Exponent(bool isGlobal) => new BornBand(cut, beta, new(Partition.Polynomial, isGlobal)).Exponent(0);

        Check.Relative(
            Exponent(isGlobal: true) - Exponent(isGlobal: false),
            BornVetoes.Of(new MyPlugin.MyMap(), process).Exponent(cut, beta),
            0.01,
            "the difference of the exponents"
        );
    }

    /// <summary>The first differs from the local edge only near its tip, where a few set points would miss it.</summary>
    [Theory]
    [InlineData("tip", BornProcess.QQ)]
    [InlineData("one side", BornProcess.QQ)]
    [InlineData("pairs", BornProcess.GG)]
    public void A_map_with_an_edge_of_its_own_is_told_from_the_usual_two(string edge, BornProcess process) =>
        Assert.NotNull(BornPhaseSpace.Of(Vetoing(edge), process).OwnVetoes);

    /// <summary>The vetoes lie over the narrower window, where Σ is 10σ too small without their exponent, and inside the wider.</summary>
    [Theory]
    [InlineData("y23", 2)]
    [LongRow("y23", 4)]
    [LongRow("thrust", 2)]
    public void Its_weighted_events_give_the_plain_showers_chance_to_pass(string observable, double above)
    {
        const double AlphaS = 0.06;
        const double LnCut = -5;
        const int Events = 40_000;
        MapBy model = Vetoing("one side");
        EventShape shape = EventShapes.Named(observable);
        PointSummary weighted = Run.Compute(
                $"{{showers: own, observables: {observable}, alphaS: {AlphaS}, lambda: {AlphaS * LnCut}, "
                    + $"window: {{above: {above}, below: 3}}, events: {Events}}}",
                Catalogue.BuiltIn.WithCode([model], [])
            )
            .Summarise()
            .Points.Single();
        var settings = new ShowerSettings(BornProcess.QQ, ColourScheme.Leading, AlphaS, LnCut - 3);
        var plain = new UnweightedSampler<Narrow>(settings, model);
        AnalysedEvent analysed = plain.Analyse();
        var passed = new RunningMean();
        for (int number = 0; number < Events; number++)
        {
            var random = new RandomSource(1, number);
            plain.Generate(ref random);
            analysed.Reload();
            passed.Add(shape.Measure(analysed) < Math.Exp(LnCut) ? 1 : 0);
        }

        Check.Agree(passed.Result, new(weighted.ShowerValue, weighted.ShowerError), observable);
    }

    private static MapBy Vetoing(string edge) =>
        new("own", (b, recoils) =>
        {
            (double near, double far) = (Z(b), (Given(b).Far / b.Energy(b.FarEnd)).ToDouble());
            bool vetoed = edge switch
            {
                "tip" => near + far > 1 || far > 0.4,
                "pairs" => b.MakesPair && far > 0.01,
                _ => b.NearEnd == 0 && LnKt(b) > -3.5,
            };
            return !(b.Event.Count == 2 && vetoed) && Global(b, recoils);
        });
}
