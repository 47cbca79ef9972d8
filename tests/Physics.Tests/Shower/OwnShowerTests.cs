namespace JetRecoil.Tests;

/// <summary>Showers written with the public types.</summary>
public class OwnShowerTests
{
    private static readonly ShowerSettings ZPole = new(BornProcess.GG, ColourScheme.Segment, 0.118, -4.5);

    [Theory]
    [InlineData("jet-antenna")]
    [LongRow("panlocal-0.5")]
    [LongRow("panglobal")]
    [InlineData("panglobal-0.5")]
    public void A_built_in_shower_written_again_makes_the_same_events_and_passes_at_the_limit(string name)
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            NestedEvent[] both =
            [
                .. new[] { ShowerModels.Named(name), UsersShowers.Named(name) }.Select(model =>
                    new NestedEvent(seed, model, seed % 3 == 0 ? -3 : -60, 9)
                ),
            ];
            for (int step = 0; step < 9; step++)
            {
                Array.ForEach(both, nested => nested.Apply(nested.Propose().Emission));
            }

            (PartonEvent expected, PartonEvent actual) = (both[0].Partons, both[1].Partons);
            Assert.Equal(expected.Count, actual.Count);
            Assert.All(expected.Indices(), i =>
                Assert.All(expected.Indices(), j =>
                    Check.Relative(expected.Invariant(i, j), actual.Invariant(i, j), 1e-7, $"s({i},{j})")
                )
            );
        }

        var test = new NllTest { Precision = 0.002 };
        Assert.Equal(Verdict.Consistent, test.RunLimit(UsersShowers.Named(name), EventShapes.Named("y23")).Verdict);
    }

    [Theory]
    [InlineData("no turn", "does not conserve momentum")]
    [InlineData("more energy", "does not conserve energy")]
    [InlineData("stretched", "off its mass shell")]
    [InlineData("not a number", "with the energy NaN")]
    [InlineData("twice", "has been changed already")]
    [InlineData("no such parton", "parton")]
    public void A_faulty_map_is_stopped_with_the_cause_even_at_the_limit(string fault, string cause)
    {
        var builder = new EventBuilder<Wide>(new FaultyMap(fault));
        builder.StartBorn(BornProcess.QQ);

        Exception error = Assert.ThrowsAny<Exception>(() => builder.TryEmitGluon(builder.At(0, -4e5, 1e5)));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_map_is_found_local_or_global_or_is_refused_if_it_leaves_out_hard_emissions()
    {
        Assert.False(BornPhaseSpace.Of(new MyPlugin.MyMap()).IsGlobal);
        Assert.True(BornPhaseSpace.Of(UsersShowers.Named("panglobal")).IsGlobal);
        Assert.Null(BornPhaseSpace.Of(new MyPlugin.MyMap(), BornProcess.GG).OwnVetoes);
        Assert.Null(BornPhaseSpace.Of(UsersShowers.Named("panglobal"), BornProcess.GG).OwnVetoes);
        Assert.Contains(
            "vetoes a first emission",
            Assert.Throws<RefusedShowerException>(() => BornPhaseSpace.Of(new FaultyMap("soft only"))).Message
        );
    }

    [Theory]
    [InlineData(0, 0, 0, "left the near jet empty")]
    [InlineData(0, -1, 0, "left the far jet empty")]
    [InlineData(0, 1, 1.5, "a share of 1.5")]
    [InlineData(0, 1, double.NaN, "a share of NaN")]
    public void Impossible_jets_are_stopped_with_the_cause(int near, int far, double share, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InvalidOperationException>(() =>
                    new DipoleShower(ZPole, new FixedJets(near, far, share)).Generate(1, 1)
                )
                .Message
        );

    [Fact]
    public void An_impossible_ordering_or_partition_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new GlobalShower("own", beta: 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => new GlobalShower("own", beta: double.NaN));
        Assert.Throws<ArgumentException>(() => new GlobalShower("own", partition: new Always(1)));
        Assert.Throws<ArgumentException>(() => new GlobalShower("own", partition: new Always(0.5)));
    }

    [Fact]
    public void A_branching_shows_its_variables_far_beyond_a_doubles_range()
    {
        var builder = new EventBuilder<Wide>(ShowerModels.JetRecoil);
        builder.StartBorn(BornProcess.QQ);
        Branching shown = new Branching<Wide>(builder.Momenta).Showing(builder.At(0, -4e5, -1e5), makesPair: false);

        Assert.Equal((1, 0, 2), (shown.NearEnd, shown.FarEnd, shown.Emitted));
        Assert.Equal(1e5, shown.EtaBar, 1e-8);
        Assert.Equal(-4e5, WideReal.Log(shown.Kt), 1e-8);
        Assert.Equal(-3e5 - Math.Log(2), WideReal.Log(shown.Energy(2)), 1e-8);
        Assert.Equal(-5e5, WideReal.Log(shown.Invariant(1, 2)), 1e-8);
        Assert.Throws<ArgumentOutOfRangeException>(() => shown.Energy(3));
    }

    /// <summary>Spoils what a sound map does to the splitting end.</summary>
    private sealed class FaultyMap(string fault) : MapShower("own")
    {
        public override bool TryRecoil(Branching branching, Recoils recoils)
        {
            if (
                (fault == "soft only" && branching.Energy(branching.Emitted) > 0.25)
                || !new MyPlugin.MyMap().TryRecoil(branching, recoils)
            )
            {
                return false;
            }

            (int parton, WideReal gain, WideVec3 turn) = recoils.Changes[1];
            recoils.Changes.RemoveRange(1, fault == "twice" ? 0 : 1);
            recoils.Add(
                fault == "no such parton" ? 3 : parton,
                (fault == "more energy" ? 0.999 : fault == "not a number" ? double.NaN : 1) * gain,
                fault == "no turn" ? default
                    : fault == "stretched" ? turn + WideReal.Sqrt(turn.Norm2) * (WideVec3)new Vec3(0, 0, 0.01)
                    : turn
            );
            return true;
        }
    }

    private sealed class FixedJets(int nearParton, int farParton, double share) : JetShower("own")
    {
        public override void ChooseJets(Branching branching, RecoilingJet near, RecoilingJet far)
        {
            near.Add(nearParton);
            if (farParton >= 0)
            {
                far.Add(farParton);
            }
        }

        public override double FarShare(Branching branching) => share;
    }

    private sealed class Always(double share) : Partition(reach: 1)
    {
        public override double Share(double rapidity) => share;
    }
}
