using CsCheck;
using JetRecoil.Shower;

namespace JetRecoil.Tests;

public sealed class CoordinationTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_chunk_that_always_throws_fails_its_run_and_no_other()
    {
        var broken = new Broken();
        await using InProcessSilo silo = await InProcessSilo.StartAsync(
            scratch["data"],
            2,
            new Catalogue(ShowerModel.BuiltIn, [.. Observables.InScans, broken])
        );

        string bad = await silo.SubmitAsync("{observables: broken, alphaS: 0.01, events: 100}"),
            good = await silo.SubmitAsync(RestTests.Tiny);

        RunStatus failed = await silo.WaitAsync(bad, run => run.Finished);
        Assert.Equal((RunState.Failed, AggregatorGrain.TriesPerChunk), (failed.State, broken.Calls));
        Assert.Matches(
            @"failed 3 times. Event \d of jet-recoil/beta=0/alphaS=0.01 \(seed 1\) failed: broken is NaN",
            failed.Error
        );
        Assert.Equal(RunState.Completed, (await silo.WaitAsync(good, run => run.Finished)).State);
    }

    [Fact]
    public async Task Another_build_of_the_physics_gets_no_work_and_does_not_resume_a_run()
    {
        string id;
        await using (
            InProcessSilo older = await InProcessSilo.StartAsync(scratch["results/state"], 0, physics: "older")
        )
        {
            id = await older.SubmitAsync(RestTests.Tiny, key: "embedded");
        }

        Child run = await scratch.RunAsync(2, "run", scratch.Write("spec.yaml", RestTests.Tiny), "--out", "results");
        await using InProcessSilo newer = await InProcessSilo.StartAsync(scratch["results/state"], 1);
        RunStatus held = await newer.WaitAsync(id, status => status.Note is not null);

        Assert.Contains("started with physics build older", run.Errors);
        Assert.Equal((RunState.Queued, 0), (held.State, held.EventsDone));
        Assert.Contains("physics build older", held.Note);
        await Wait.UntilAsync(
            async () => (await newer.Runs.ClusterAsync()).Workers is [{ Refusal: not null }],
            () => "the worker to be listed as refused"
        );
        Assert.Equal(
            RunState.Completed,
            (await newer.WaitAsync(await newer.SubmitAsync(RestTests.Tiny), status => status.Finished)).State
        );
    }

    [Fact]
    public void Any_order_and_any_repeats_give_one_ledger() => Gen.Int.Holds(cases: 10, property: seed =>
        {
            (RunLedger start, ChunkResult[] chunks) = Chunks(60);
            ChunkResult[] disorderly = [.. chunks, .. chunks[..30]];
            new Random(seed).Shuffle(disorderly);

            RunLedger expected = chunks.Aggregate(start, Merge),
                actual = disorderly.Aggregate(start, (run, chunk) => RunLedger.Load(Merge(run, chunk).Store()));

            Assert.Equal(expected.Snapshot().Points, actual.Snapshot().Points);
            Assert.Equal(chunks.Sum(chunk => chunk.Lease.Events.Count()), actual.Points.Sum(point => point.Done.Count));
        });

    [Fact]
    public void State_does_not_grow_with_the_chunks_even_behind_one_that_is_stuck()
    {
        (RunLedger start, ChunkResult[] chunks) = Chunks(10_000);
        int Size(int merged) =>
            new StateSerializer().Serialize(chunks[1..merged].Aggregate(start, Merge).Store()).Length;

        // Exact sums gain one bit each time that the events double.
        Assert.InRange(Size(10_000), 1, 1.15 * Size(100));
    }

    [Fact]
    public void An_event_set_holds_what_a_plain_set_does() =>
        Gen.Select(Gen.Bool, Gen.Int[0, 40], Gen.Int[1, 6])
            .Array[1, 30]
            .Holds(steps =>
            {
                (EventSet set, HashSet<int> plain) = (EventSet.Empty, []);
                foreach ((bool add, int first, int count) in steps)
                {
                    var range = new EventRange(first, first + count);
                    Assert.Equal(plain.Overlaps(Enumerable.Range(first, count)), set.Overlaps(range));
                    set = add ? set.With(range) : set.Without(range);
                    plain =
                    [
                        .. add
                            ? plain.Union(Enumerable.Range(first, count))
                            : plain.Except(Enumerable.Range(first, count)),
                    ];
                }

                Assert.Equal(
                    (plain.Count, Enumerable.Range(0, 99).First(number => !plain.Contains(number))),
                    ((int)set.Count, (int)set.FirstMissing)
                );
                Assert.Equal(plain.Count(number => !plain.Contains(number - 1)), set.Ranges.Count);
            });

    [Fact]
    public void The_queue_has_a_limit()
    {
        string[] ids = [.. Enumerable.Range(0, RunIndex.MostActive).Select(number => $"{number}")];
        var full = new RunIndex(ids, ids);

        Assert.Equal(Fault.Full, Assert.Throws<ServiceException>(() => full.CheckRoomFor("new")).Fault);
        full.CheckRoomFor("7");
        full.Retire("7").CheckRoomFor("new");
    }

    [Fact]
    public void State_from_a_later_release_is_not_misread() =>
        Assert.Contains(
            "format version 2",
            Assert
                .Throws<InvalidDataException>(() =>
                    new StateSerializer().Deserialize<RunIndex>(new BinaryData("jetrecoil-state 2 00\n{}"))
                )
                .Message
        );

    public void Dispose() => scratch.Dispose();

    private static RunLedger Merge(RunLedger run, ChunkResult chunk) => run.Merge(chunk, Catalogue.BuiltIn, default);

    /// <summary>Leases of a huge run, each answered with one of a few small real results.</summary>
    private static (RunLedger Start, ChunkResult[] Chunks) Chunks(int count)
    {
        var plan = new RunPlan(SpecReader.Read("{observables: y23, alphaS: 0.004, events: 1e12}"));
        var start = RunLedger.Start(plan, "test", default);
        var book = new LeaseBook("run", start, TimeSpan.FromDays(1), TimeProvider.System);
        ChunkComputer compute = plan.Points[0].CreateComputer();
        byte[][] results =
        [
            .. Enumerable.Range(0, 7).Select(i => compute(new EventRange(100 * i, 100 * i + 100), default).Encode()),
        ];
        return (
            start,
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => new ChunkResult(book.Lend(start)!, results[i % results.Length], 0.5)),
            ]
        );
    }

    private sealed class Broken() : EventShape("broken", 0)
    {
        public int Calls { get; private set; }

        public override double Measure(AnalysedEvent analysed) => ++Calls * double.NaN;

        public override double LnMultipleEmissionFactor(double rPrime) => 0;
    }
}
