using System.Text.Json;

namespace JetRecoil.Tests;

public class SeparatedTests
{
    [Theory]
    [InlineData("qq", "leading", 2000)]
    [LongRow("qq", "segment", 4000)]
    [LongRow("gg", "leading", 4000)]
    [LongRow("gg", "segment", 4000)]
    public void The_accurate_built_in_showers_pass_and_the_other_three_fail(string process, string colour, int events)
    {
        IReadOnlyList<FixedOrderSummary> all = Test(
            Run.AllShowers,
            $"process: {process}, colour: {colour}, events: {events}"
        );

        Assert.Equal(
            ["panlocal", "panlocal-antenna", "dipole"],
            all.Where(test => test.Verdict != FixedOrderVerdict.Pass).Select(test => test.Shower)
        );
        Assert.All(all.Where(test => test.Verdict != FixedOrderVerdict.Pass), test =>
            Assert.Equal((FixedOrderVerdict.Fail, 2), (test.Verdict, test.Separated!.Smallest!.Branchings.Length))
        );
    }

    /// <summary>With the fewest events that can give a pass, which are the first fifth of a card's. The rarest fault gets them all.</summary>
    [Fact]
    [Long]
    public void Every_wrong_shower_of_the_zoo_fails_the_check_that_it_breaks() =>
        Assert.All(WrongShowers.All, wrong =>
        {
            int events = wrong.Shower.Name == "cone-about-the-near-end" ? 10_000 : 2000;
            FixedOrderSummary test = Test(wrong.Shower.Name, $"events: {events}").Single();
            Assert.Equal(FixedOrderVerdict.Fail, test.Verdict);
            Assert.NotEqual(0, test.Separated!.ByCheck[wrong.Check.ToName()]);
        });

    /// <summary>No other test of the card may end the run first, as one that refuses the shower could.</summary>
    [Fact]
    [Long]
    public void Every_wrong_shower_gets_a_card_that_says_inconsistent() =>
        Assert.All(Zoo.Wrong, shower =>
        {
            string process = shower.Name.StartsWith("born-gluons") ? "gg" : "qq";
            string fields = $"showers: {shower.Name}, process: {process}, events: 20, separated: {{events: 2000}}";
            CardRow card = Run.Compute($"{{kind: report, {fields}}}", Zoo.Catalogue).Summarise().Card!.Showers.Single();
            Assert.Equal(Verdict.Inconsistent, card.Verdict);
            Assert.Matches("^It fails [^.]*separated", card.Reason);
        });

    [Theory]
    [Long]
    [InlineData("process: qq, events: 4000")]
    [InlineData("process: gg, colour: segment, events: 2000")]
    public void Every_right_shower_of_the_zoo_passes(string fields) =>
        Assert.All(Test(Names(Zoo.Right), fields), test =>
            Assert.True(
                test.Verdict == FixedOrderVerdict.Pass,
                $"{test.Shower}: {test.Reason ?? test.Separated!.Smallest?.Finding}"
            )
        );

    /// <summary>With fixed distances, a sound recoil had not fallen off for a small β_PS.</summary>
    [Fact]
    [Long]
    public void A_gentle_ordering_passes_the_test_of_spin_too() =>
        Assert.All(
            Compute("showers: [local-0.02, local-0.002], tests: spin, spin: true").Summarise().FixedOrder,
            test => Assert.Equal(FixedOrderVerdict.Pass, test.Verdict)
        );

    [Theory]
    [InlineData("alone-after-five", "Parton 6 moves parton", "but the near jet holds")]
    [InlineData(
        "pair-from-nothing",
        "leaves 1 times the energy of parton 3 to the boost",
        "from its parent, here parton 2"
    )]
    [InlineData("swings-a-gluon-of-like-kt", "Parton 4 moves parton 3: its azimuth by", ".")]
    [InlineData("gluon-is-narrowed", "Parton 3 is not where it was put", "ln k_t is off by -0.105")]
    [InlineData("no-pairs", "g → qq̄ at the place of parton 3 cannot be reached", "The map vetoes it")]
    [InlineData("pair-angle-is-squeezed", "0.6666667 times the rate of QCD", "Jacobian")]
    [InlineData("dipole-frame-0.05", "Parton 3 moves parton 2", "loses its digits")]
    [InlineData("leaks", "The shower 'leaks' does not conserve", "of what it moves")]
    public void A_failure_says_what_moved_or_was_missing(string shower, string what, string why)
    {
        FixedOrderSummary test = Test(shower, "events: 200").Single();

        Assert.Equal(FixedOrderVerdict.Fail, test.Verdict);
        Assert.Contains(what, test.Separated!.Smallest!.Finding);
        Assert.Contains(why, test.Separated.Smallest.Finding);
    }

    [Theory]
    [InlineData("cartesian", "rounding: the shower 'cartesian' depends on digits that a Direction lacks")]
    [InlineData("vetoes-tiny-angles", "digits that a Direction lacks")]
    [InlineData("jet-from-directions", "digits that a Direction lacks")]
    [InlineData("in-doubles", "out of a double's range")]
    [InlineData("subtracts", "the likely cause is rounding")]
    [InlineData("asks-for-doubles", "a double cannot hold PartonEvent.Energy")]
    [InlineData("local-0.0001", "β_PS under 0.001")]
    [InlineData("jet-recoil", "a pass needs 2000")]
    public void What_cannot_be_judged_is_inconclusive_with_the_reason(string shower, string reason)
    {
        FixedOrderSummary test = Test(shower, "events: 200").Single();

        Assert.Equal(FixedOrderVerdict.Inconclusive, test.Verdict);
        Assert.Contains(reason, test.Reason);
    }

    [Theory]
    [InlineData("cartesian", "The cause is rounding")]
    [InlineData("in-doubles", "The cause is rounding")]
    [InlineData("vetoes-tiny-angles", "The cause is rounding")]
    [InlineData("dipole-frame-0.9", "the likely cause is rounding")]
    public void A_run_at_the_limit_refuses_a_map_that_loses_its_precision(string shower, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .ThrowsAny<InvalidOperationException>(() =>
                    Run.Compute($"{{kind: limit, showers: {shower}, observables: y23, events: 20}}", Zoo.Catalogue)
                )
                .Message
        );

    [Theory]
    [InlineData("{kind: distributions, showers: cartesian, observables: thrust, events: 20}")]
    [InlineData("{showers: subtracts, observables: y23, alphaS: 0.1, window: {below: 2}, events: 20}")]
    [InlineData("{showers: in-doubles, observables: y23, alphaS: 0.01, events: 20}")]
    [InlineData("{kind: limit, showers: swings-a-gluon-of-like-kt, observables: y23, events: 20}")]
    public void A_map_still_runs_where_rounding_does_it_no_harm(string spec) =>
        Assert.Equal(20, Run.Compute(spec, Zoo.Catalogue).Points.Single().Events);

    [Fact]
    public void The_spec_of_a_failing_event_repeats_it_and_a_mended_shower_passes_it()
    {
        SeparatedFailure failure = Test(
                "alone-on-secondary-leaves",
                "process: gg, colour: segment, seed: 5, events: 300"
            )
            .Single()
            .Separated!.Smallest!;
        SeparatedSummary Again(string spec) =>
            Run.Compute(spec, Zoo.Catalogue).Summarise().FixedOrder.Single().Separated!;

        Assert.NotEqual(0, failure.Event);
        Assert.Equal(Json(failure), Json(Again(failure.Spec).Smallest));
        Assert.Null(Again(failure.Spec.Replace("alone-on-secondary-leaves", "jet-recoil")).Smallest);
    }

    [Fact]
    public void Chunks_give_the_same_bytes_in_any_order_and_keep_the_smallest_event()
    {
        var plan = new RunPlan(
            SpecReader.Read("{kind: fixed-order, showers: alone-after-five, tests: separated}", Zoo.Catalogue),
            Zoo.Catalogue
        );
        ChunkComputer compute = plan.Points[0].CreateComputer();
        PointResult[] chunks =
        [
            .. Point.Chunks(new(0, 120), chunkEvents: 3).Select(events => compute(events, default)),
        ];
        byte[] whole = compute(new(0, 120), default).Encode();

        Assert.Contains(chunks, chunk => chunk.Document is null);
        Assert.Equal(whole, chunks.Aggregate((sum, chunk) => sum.Merge(chunk)).Encode());
        Assert.Equal(whole, chunks.Reverse().Aggregate((sum, chunk) => sum.Merge(chunk)).Encode());
        Assert.All(chunks, chunk => new ResultCheck(plan).Verify(0, chunk));
    }

    [Theory]
    [InlineData("\"parton\":2", "\"parton\":7")]
    [InlineData("\"leaf\":", "\"leaf\":6")]
    [InlineData("\"moved\":2", "\"moved\":9")]
    [InlineData("\"branchings\":[", "\"branchings\":[null,")]
    [InlineData("\"finding\"", "\"other\"")]
    [InlineData("{", null)]
    public void A_workers_failing_event_that_cannot_be_drawn_is_refused(string part, string? damage)
    {
        RunResults results = Compute("showers: panlocal, tests: separated, events: 100, seed: 2");
        PointResult sound = results.Points.Single();
        var check = new ResultCheck(new RunPlan(results.Spec));
        string? document = damage is null
            ? null
            : sound.Document!.Replace(part, damage).Replace("\"leaf\":60", "\"leaf\":6");

        check.Verify(0, sound);
        Assert.Throws<InvalidDataException>(() => check.Verify(0, sound with { Document = document }));
    }

    [Fact]
    public void A_failing_event_is_drawn_with_its_leaves_and_comes_with_its_spec()
    {
        RunResults results = Compute("showers: alone-on-secondary-leaves, tests: separated, events: 100");
        (string name, Func<Figure> draw) = Figures.Of(results, results.Summarise()).Single();
        using Figure figure = draw();

        Assert.Equal("separated-alone-on-secondary-leaves", name);
        Assert.Equal(2, figure.Panels.Count);
        Assert.Contains("parton 3, which it moves", figure.Description);
        Assert.Contains($"{name}.yaml", ResultFolder.Files(results).Select(file => file.Path));
    }

    /// <summary>The test is only as good as its events.</summary>
    [Fact]
    public void The_events_cover_each_channel_and_kind_of_probe_on_shallow_and_deep_leaves()
    {
        var bench = new WideBench(BornProcess.QQ, ColourScheme.Leading, ShowerModels.JetRecoil);
        HashSet<string> seen = [];
        int Depth(int parton) => parton < 2 ? 0 : 1 + Depth(bench.Partons[parton].Parent);
        for (int number = 0; number < 2000; number++)
        {
            var draw = new ProbeDraw(bench, new RandomSource(key: 1, number));
            bench.Shower.StartBorn();
            while (draw.Next() is { } probe)
            {
                seen.Add(
                    $"{LundBranching.Of(probe, bench.Partons).Splitting} {probe.Kind} {Math.Min(Depth(probe.Emission.Site.Leaf), 4)}"
                );
                Assert.True(bench.TryBranch(probe.Emission, probe.Step.Flavour));
            }
        }

        Assert.Empty(
            (
                from channel in (string[])["q → qg", "g → gg", "g → qq̄"]
                from kind in channel == "g → qq̄" ? [ProbeKind.Hard] : Enum.GetValues<ProbeKind>()
                from depth in Enumerable.Range(1, 4)
                select $"{channel} {kind} {depth}"
            ).Except(seen)
        );
    }

    [Theory]
    [InlineData("", "Recoil Composition Separated", 10_000L)]
    [InlineData("baseEvents: secondary", "Recoil Composition", null)]
    [InlineData("baseEvents: secondary, events: 50", "Recoil Composition Separated", 50L)]
    [InlineData("tests: separated, separated: {events: 70}", "Separated", 70L)]
    public void A_fixed_order_run_has_the_test_unless_it_asks_about_given_events(
        string fields,
        string tests,
        long? events
    )
    {
        RunSpec spec = SpecReader.Read($"{{kind: fixed-order, {fields}}}");

        Assert.Equal(
            (tests, events, events is null),
            (string.Join(' ', spec.Tests!), spec.Separated?.Events, spec.Seed is null)
        );
        Assert.Equal(spec.ToJson(), SpecReader.Read(spec.ToJson()).ToJson());
    }

    [Theory]
    [InlineData("kind: fixed-order, tests: recoil, events: 5", "events (line 1): is for the test 'separated'")]
    [InlineData("kind: fixed-order, separated: {events: 0}", "separated.events")]
    [InlineData("kind: report, separated: {frist: 3}", "Did you mean 'first'?")]
    [InlineData("kind: limit, separated: {events: 5}", "does not apply to kind: limit")]
    public void A_field_that_cannot_be_followed_is_refused(string fields, string cause) =>
        Assert.Contains(cause, Assert.Throws<SpecException>(() => SpecReader.Read($"{{{fields}}}")).Message);

    [Theory]
    [InlineData("fixed-order", true)]
    [InlineData("report", false)]
    public void A_run_from_before_the_test_goes_on_without_it(string kind, bool canGainIt)
    {
        RunSpec now = SpecReader.Read($"{{kind: {kind}}}");
        RunSpec stored = RunSpec.FromJson(
            (now with { Separated = null, Tests = now.Tests?[..^1], Seed = canGainIt ? null : now.Seed }).ToJson()
        );
        RunSpec Extended(string fields) =>
            SpecReader.ReadExtension(System.Text.Encoding.UTF8.GetBytes(fields), stored, Catalogue.BuiltIn);

        Assert.Equal(stored.ToJson(), now.Following(stored).ToJson());
        Assert.Null(SpecGrowth.Obstacle(stored, Extended("showers: [jet-recoil, dipole]")));
        Assert.Equal(
            canGainIt,
            SpecGrowth.Obstacle(
                stored,
                Extended(canGainIt ? "tests: [recoil, composition, separated]" : "separated: {events: 5}")
            )
                is null
        );
        Assert.Null(SpecGrowth.Obstacle(now, now with { Separated = new(Events: 20_000) }));
        Assert.NotNull(SpecGrowth.Obstacle(now, now with { Separated = new(First: 1) }));
    }

    private static string Names(IEnumerable<ShowerModel> showers) =>
        string.Join(", ", showers.Select(shower => shower.Name));

    private static string Json(SeparatedFailure? failure) => JsonSerializer.Serialize(failure);

    private static RunResults Compute(string fields) => Run.Compute($"{{kind: fixed-order, {fields}}}", Zoo.Catalogue);

    private static IReadOnlyList<FixedOrderSummary> Test(string showers, string fields) =>
        Compute($"tests: separated, showers: [{showers}], {fields}").Summarise().FixedOrder;
}
