namespace JetRecoil.Tests;

/// <summary>A run that takes another spec, on its ledger alone. Each step goes through the stored form.</summary>
public class GrowthTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UnixEpoch;

    [Theory]
    [InlineData(
        "observables: y23, alphaS: [0.004]",
        "observables: y23, alphaS: [0.002, 0.004]",
        "jet-recoil/beta=0/alphaS=0.002"
    )]
    [InlineData(
        "observables: C, alphaS: 0.01",
        "observables: C, alphaS: 0.01, showers: [dipole, jet-recoil]",
        "dipole/beta=1/alphaS=0.01"
    )]
    [InlineData(
        "observables: [y23, BT, C], alphaS: 0.01",
        "observables: [rho, C, BT, y23], alphaS: 0.01",
        "jet-recoil/beta=1/alphaS=0.01"
    )]
    [InlineData(
        "kind: limit, observables: [BT, y23], lambda: -0.3",
        "kind: limit, observables: [y23, BT], lambda: [-0.1, -0.3]",
        "jet-recoil/beta=0/lambda=-0.1/alphaS=1E-06"
    )]
    [InlineData(
        "kind: distributions, observables: C",
        "kind: distributions, observables: [lund, C]",
        "jet-recoil/Q=91.2/cutoff=1/alphaS=0.118"
    )]
    [InlineData("observables: y23, alphaS: 0.01", "observables: y23, alphaS: 0.01, name: other, tolerance: 0.1")]
    public async Task A_grown_run_computes_only_its_new_points_and_has_the_bytes_of_a_direct_one(
        string before,
        string after,
        params string[] computed
    )
    {
        RunLedger run = Extend(Finish(Start($"{before}, events: 200")), $"{after}, events: 200");

        Assert.Equal(
            computed,
            run.Points.Where(point => point.Done.Count < point.Target).Select(point => point.Result.Value.Key)
        );
        Assert.Equal(
            await Undisturbed.ParquetAsync($"{{{after}, events: 200}}"),
            await Undisturbed.ParquetAsync(ResultsOf(Finish(run)))
        );
    }

    [Fact]
    public void Until_a_point_has_its_new_observable_it_shows_what_it_had()
    {
        const string Goal = "kind: limit, precision: 0.5, maxEvents: 300";
        RunLedger first = Finish(Start($"{Goal}, observables: y23"));

        RunLedger twice = Extend(
            Extend(first, $"{Goal}, observables: [y23, BT]"),
            $"{Goal}, observables: [y23, BT, BW]"
        );

        Assert.Equal(first.Snapshot().Points, twice.Snapshot().Points);
        Assert.Equal(["y23"], ResultsOf(twice).Summarise().Fits.Select(fit => fit.Observable));
        Assert.Contains(
            "it has 300 events",
            twice.ExtensionObstacle(PlanOf("kind: limit, events: 9, observables: [y23, BT, BW]"))
        );
        Assert.Equal([300, 300, 300], ResultsOf(Finish(twice)).Summarise().Points.Select(point => point.Events));
    }

    [Fact]
    public void A_result_that_was_lent_under_the_earlier_plan_is_dropped()
    {
        RunLedger before = Start("observables: y23, alphaS: 0.01, events: 50");
        ChunkResult late = Compute(before, 0, new EventRange(0, 50));

        RunLedger grown = Extend(before, "observables: [y23, BT], alphaS: 0.01, events: 50");

        Assert.Equal(0, grown.Merge(late, Catalogue.BuiltIn, Now).Points[0].Done.Count);
    }

    [Theory]
    [InlineData("events: 25", 30, true)]
    [InlineData("events: 20", 30, true)]
    [InlineData("events: 45", 45, false)]
    [InlineData("precision: 0.5, maxEvents: 45", 45, false)]
    public void A_cancelled_run_takes_any_goal_at_or_over_what_it_has_merged(string goal, long events, bool warned)
    {
        const string Limit = "kind: limit, observables: y23";
        RunLedger run = Start($"{Limit}, events: 1e12");
        run = run with { Points = [run.Points[0] with { ChunkEvents = 10 }] };
        run = Merge(Merge(run, 0, new EventRange(0, 10)), 0, new EventRange(20, 30));

        RunResults results = ResultsOf(Finish(Extend(run, $"{Limit}, {goal}")));

        Assert.Equal((true, events), (results.Complete, results.Points[0].Events));
        Assert.Equal(warned, results.Summarise().Warnings.Any(warning => warning.Contains("up to 30 events")));
        Assert.Contains("it has 20 events", run.ExtensionObstacle(PlanOf($"{Limit}, events: 19")));
    }

    [Fact]
    public void A_raised_goal_goes_on_from_the_old_one_while_an_earlier_chunk_is_missing()
    {
        const string Limit = "kind: limit, observables: y23";
        RunLedger run = Start($"{Limit}, events: 15");
        run = Merge(run with { Points = [run.Points[0] with { ChunkEvents = 10 }] }, 0, new EventRange(10, 15));

        PointLedger point = Extend(run, $"{Limit}, events: 40").Points[0];

        Assert.Equal((true, false), (point.Needs(new(15, 20)), point.Needs(new(16, 20))));
    }

    private static RunPlan PlanOf(string fields) => new(SpecReader.Read($"{{{fields}}}"));

    private static RunLedger Start(string fields) => RunLedger.Start(PlanOf(fields), $"{PhysicsVersion.Current}", Now);

    private static RunLedger Extend(RunLedger run, string fields)
    {
        Assert.Null(run.ExtensionObstacle(PlanOf(fields)));
        return Stored(run.End(RunState.Cancelled, Now).Extend(PlanOf(fields), Now));
    }

    private static RunLedger Stored(RunLedger run)
    {
        var serializer = new StateSerializer();
        return RunLedger.Load(serializer.Deserialize<StoredRun>(serializer.Serialize(run.Store())));
    }

    private static RunResults ResultsOf(RunLedger run) => run.Snapshot().ToResults(Catalogue.BuiltIn);

    private static ChunkResult Compute(RunLedger run, int point, EventRange events) =>
        new(
            new Lease("", run.Incarnation, point, events.First, events.End),
            run.Physics,
            new RunPlan(run.Spec).Points[point].CreateComputer()(events, default).Encode(),
            CpuSeconds: 1
        );

    private static RunLedger Merge(RunLedger run, int point, EventRange events)
    {
        RunLedger merged = run.Merge(Compute(run, point, events), Catalogue.BuiltIn, Now);
        Assert.NotSame(run, merged);
        return Stored(merged);
    }

    private static RunLedger Finish(RunLedger run)
    {
        while (run.IsActive)
        {
            (int i, PointLedger point) = run.Points.Index().First(each => each.Item.Done.Count < each.Item.Target);
            run = Merge(run, i, point.ChunksFrom(point.Done.FirstMissing, 1));
        }

        return run;
    }
}
