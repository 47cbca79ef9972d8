using JetRecoil.Cli;

namespace JetRecoil.Tests;

/// <summary>Folders that a gateway and <c>run</c> take turns to write.</summary>
public sealed class FetchedFolderTests : IDisposable
{
    private const string Small = "{kind: distributions, observables: thrust, events: 300}";

    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_fetched_folder_extends_from_its_points_to_the_bytes_of_one_run()
    {
        await Saved.DataAsync(scratch["r"], Undisturbed.Results(Small));
        string larger = Small.Replace("300", "700");

        Child run = await RunAsync(larger, "--extend");

        Assert.Contains("Going on from r/points.json", run.Errors);
        Assert.Contains("0:300-700", OnlyChunkOf(run));
        Assert.Equal(await Undisturbed.ParquetAsync(larger), File.ReadAllBytes(scratch["r/histograms.parquet"]));
    }

    /// <summary>The second chunk was in when the run was fetched, and the first was not.</summary>
    [Fact]
    [Long]
    public async Task A_partial_fetch_goes_on_with_just_the_events_that_it_lacks()
    {
        const string Spec = "{kind: limit, observables: y23, window: {below: 2}}";
        Point point = RunPlan.Of(SpecReader.Read(Spec)).Points[0];
        long chunk = point.ChunkEvents;
        string spec = Spec.Replace("kind", $"events: {chunk + 50}, kind");
        await using (InProcessSilo gateway = await InProcessSilo.StartAsync(scratch["data"], workers: 0))
        {
            string id = await gateway.SubmitAsync(spec);
            long incarnation = (await gateway.Runs.StatusAsync(id)).CreatedAt!.Value.UtcTicks;
            PointResult second = point.CreateComputer()(new(chunk, chunk + 50), default);
            await gateway.Grains.GetGrain<IAggregatorGrain>(id).HandIn(
                new(new(id, incarnation, 0, chunk, chunk + 50), $"{PhysicsVersion.Current}", second.Encode(), 1)
            );
            await Saved.DataAsync(scratch["r"], await gateway.Runs.ResultsAsync(id));
        }

        Child run = await RunAsync(spec);

        Assert.Contains($"\"0:0-{chunk}\"", OnlyChunkOf(run));
        Assert.Equal(await Undisturbed.ParquetAsync(spec), File.ReadAllBytes(scratch["r/histograms.parquet"]));
    }

    [Theory]
    [InlineData(Small, false)]
    [InlineData("{kind: limit, observables: [y23, slice], precision: 0.5, maxEvents: 100}", true)]
    [LongRow("{kind: report, observables: y23, multiplicity: {xi: 1}, events: 20}", true)]
    public async Task The_same_spec_computes_nothing_and_keeps_its_results(string spec, bool extend)
    {
        RunResults fetched = Undisturbed.Results(spec);

        var start = RunStart.In(await Saved.DataAsync(scratch["r"], fetched), fetched.Spec, extend);

        RunResults kept = RunLedger.Load(start.FromPoints!.Store()).Snapshot().ToResults(Catalogue.BuiltIn);
        Assert.Equal((true, 0), (start.HasNothingToDo, start.Warnings.Length));
        Assert.Equal(fetched.Summarise().ToUtf8(), kept.Summarise().ToUtf8());
    }

    [Theory]
    [InlineData("301fccc/limit")]
    [InlineData("301fccc/plugin")]
    public void Released_points_give_the_state_that_was_beside_them(string fixture)
    {
        var released = new InputFolder(Fixtures.PathOf(fixture));
        static object Counts(PointLedger point) =>
            (point.ChunkEvents, point.Done.Ranges.Single(), point.Target, Convert.ToHexString(point.Result.Encoded));

        RunLedger adopted = RunLedger.Adopt(released.Results(), default)!;

        Assert.Equal(released.State!.Points.Select(Counts), adopted.Points.Select(Counts));
        Assert.Equal(released.State.CpuSeconds, adopted.CpuSeconds, 1e-9);
    }

    [Fact]
    public async Task Whatever_is_computed_again_is_said()
    {
        RunResults small = Undisturbed.Results(Small);
        static string Warning(OutputFolder folder, RunSpec spec) =>
            Assert.Single(RunStart.In(folder, spec, extend: true).Warnings);
        string WithoutState(string fixture)
        {
            string folder = Fixtures.Copy(fixture, scratch[fixture]);
            Directory.Delete($"{folder}/state", recursive: true);
            return Warning(new(folder), Provenance.Of(new InputFolder(folder).Summary()).Spec);
        }

        OutputFolder partial = await Saved.DataAsync(scratch["partial"], small with { Complete = false });
        OutputFolder whole = await Saved.DataAsync(scratch["whole"], small);

        Assert.Null(RunStart.In(partial, small.Spec, extend: false).FromPoints);
        Assert.Null(RunLedger.Adopt(small with { Complete = false, Done = [[[0, 100], [101, 301]]] }, default));
        Assert.Matches("computed again.*which events they lack", Warning(partial, small.Spec));
        Assert.Matches("computed again.*no points.json either", WithoutState("format-1/scan"));
        Assert.Matches("computed again.*fixed-order", WithoutState("301fccc/fixed-order"));
        Assert.Matches("1 points are computed again", Warning(whole, small.Spec with { Observables = ["thrust", "C"] }));
        Assert.Contains("no run to extend", Warning(new(scratch["typo"]), small.Spec));
    }

    [Theory]
    [InlineData("9.0", 400, true, "A later release")]
    [InlineData("0.9", 400, true, "cannot be mixed")]
    [InlineData(null, 200, true, "events must be at least that")]
    [InlineData(null, 400, false, "'run --extend'")]
    public async Task A_refusal_leaves_the_folder_as_it_was(string? physics, long events, bool extend, string cause)
    {
        RunResults small = Undisturbed.Results(Small);
        OutputFolder folder = await Saved.DataAsync(scratch["r"], small with { Physics = physics ?? small.Physics });

        var error = Assert.Throws<BadInputException>(() =>
            RunStart.In(folder, small.Spec with { Events = events }, extend)
        );

        Assert.Contains(cause, error.Message);
        Assert.False(Directory.Exists(folder.StatePath));
    }

    [Fact]
    public async Task Of_a_state_and_points_the_one_with_more_events_goes_on()
    {
        RunResults[] stages = [Undisturbed.Results(Small), Undisturbed.Results(Small.Replace("300", "700"))];
        async Task<RunLedger?> AdoptedAsync(string name, RunResults state, RunResults points)
        {
            Saved.State(scratch[name], RunLedger.Adopt(state, default)!);
            return RunStart.In(await Saved.DataAsync(scratch[name], points), stages[1].Spec, extend: true).FromPoints;
        }

        Assert.Equal(700, (await AdoptedAsync("stale", stages[0], stages[1]))?.Points[0].Done.Count);
        Assert.Null(await AdoptedAsync("ahead", stages[1], stages[0]));
        File.Delete(scratch["stale/points.json"]);
        Assert.Contains("computed again", RunStart.In(new(scratch["stale"]), stages[1].Spec, true).Warnings.Single());
    }

    [Fact]
    public void The_state_of_a_killed_run_keeps_out_the_results_of_another()
    {
        RunResults killed = Undisturbed.Results(Small),
            other = killed with { Spec = killed.Spec with { Seed = 2 } };
        Saved.State(scratch["r"], RunLedger.Adopt(killed, default)!);
        var folder = new OutputFolder(scratch["r"]);

        Action[] fetchAndSubmit =
        [
            () => folder.PrepareForFetch(other.Summarise()),
            () => folder.Prepare(other.Spec, mayExtend: false),
        ];

        Assert.All(fetchAndSubmit, use => Assert.Contains("differ in seed", Assert.Throws<BadInputException>(use).Message));
        folder.PrepareForFetch(Undisturbed.Results(Small.Replace("300", "700")).Summarise());
    }

    public void Dispose() => scratch.Dispose();

    private static string OnlyChunkOf(Child run) =>
        Assert.Single(run.Errors.Split('\n'), line => line.Contains("computing chunk"));

    private Task<Child> RunAsync(string spec, params string[] flags) =>
        scratch.RunAsync(0, ["run", scratch.Write("spec.yaml", spec), "--out", "r", .. flags, .. Cluster.DebugLog]);
}
