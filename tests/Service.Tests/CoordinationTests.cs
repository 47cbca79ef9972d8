using CsCheck;
using JetRecoil.Shower;

namespace JetRecoil.Tests;

public sealed class CoordinationTests : IDisposable
{
    private static readonly WorkRequest OneChunk = new(new("test", "", "", ""), 1, new Census(1, 1, 1));

    private readonly Scratch scratch = new();

    [Fact]
    public async Task A_chunk_that_always_throws_fails_its_run_and_no_other()
    {
        var broken = new Broken();
        await using InProcessSilo silo = await InProcessSilo.StartAsync(
            scratch["data"],
            2,
            new Catalogue(ShowerModels.All, [.. Observables.InScans, broken])
        );

        string bad = await silo.SubmitAsync("{observables: broken, alphaS: 0.01, events: 100}"),
            good = await silo.SubmitAsync(RestTests.Tiny);

        RunStatus failed = await silo.WaitAsync(bad, run => run.Finished);
        Assert.Equal((RunState.Failed, FailureBook.Tries), (failed.State, broken.Calls));
        Assert.Matches(
            @"failed 3 times. Event \d of jet-recoil/beta=0/alphaS=0.01 \(seed 1\) failed: broken is NaN",
            failed.Error
        );
        Assert.Equal(RunState.Completed, (await silo.WaitAsync(good, run => run.Finished)).State);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_sick_worker_gets_three_tries_and_cannot_fail_a_run(bool threw)
    {
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["data"], 0);
        string id = await silo.SubmitAsync(RestTests.Tiny);

        (List<Lease> failed, string? refusal) = await new ScriptedWorker(silo.Work, "sick").FailAllAsync(threw);
        RunStatus waiting = await silo.Runs.StatusAsync(id);
        await new ScriptedWorker(silo.Work, "sound").WorkAllAsync();

        Assert.Equal([failed[0], failed[0], failed[0]], failed);
        Assert.All([refusal, waiting.Note], text => Assert.Contains("waits for another worker. sick is out of", text));
        await silo.HasUndisturbedBytesAsync(id, RestTests.Tiny);
    }

    [Fact]
    public async Task A_chunk_fails_its_run_only_when_three_hosts_or_all_have_failed_it()
    {
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["data"], 0);
        string id = await silo.SubmitAsync(RestTests.Tiny);
        ScriptedWorker[] workers = [.. "aaabcd".Select((host, i) => new ScriptedWorker(silo.Work, $"w{i}", $"{host}"))];
        await Task.WhenAll(workers.Select(worker => worker.RenewAsync()));

        foreach (ScriptedWorker worker in workers[..5])
        {
            Assert.False((await silo.Runs.StatusAsync(id)).Finished);
            await worker.FailAllAsync();
        }

        Assert.Equal("Chunk 0:0-2000 failed 13 times. w4 is out of memory", (await silo.Runs.StatusAsync(id)).Error);
    }

    [Fact]
    public async Task A_lease_of_several_chunks_or_a_part_of_it_gives_the_same_bytes_and_a_late_one_is_dropped()
    {
        const string Spec = "{kind: distributions, observables: y23, energy: 1e7, events: 2500}";
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["data"], 0);
        string id = await silo.SubmitAsync(Spec);
        var worker = new ScriptedWorker(silo.Work, "distant");

        Assignment three = Assert.Single((await worker.AskAsync(chunks: 3)).Assignments);
        Lease first = three.Lease with { End = three.ChunkEvents };
        ChunkResult part = await ScriptedWorker.ComputeAsync(three with { Lease = first });
        await silo.Work.HandInAsync(new ChunkResult(three.Lease, part.Physics, part.Result, 1));
        Orders late = await worker.RenewAsync(three.Lease);
        await silo.Work.HandInAsync(part);
        await worker.WorkAllAsync(chunks: 4);

        Assert.Equal(3 * three.ChunkEvents, three.Lease.End);
        Assert.Equal([three.Lease], late.Unneeded);
        await silo.HasUndisturbedBytesAsync(id, Spec);
    }

    [Fact]
    public async Task A_run_that_does_not_advance_says_why()
    {
        var timing = new ClusterTiming(Lease: TimeSpan.FromSeconds(3), Probe: TimeSpan.FromSeconds(2));
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["data"], 0, timing: timing);
        string id = await silo.SubmitAsync(RestTests.Tiny);
        Task NotesAsync(string text) => silo.WaitAsync(id, run => run.Note?.Contains(text) == true);

        await NotesAsync("No worker is connected");
        await new ScriptedWorker(silo.Work, "frozen").AskAsync();
        await NotesAsync("Worker frozen has gone silent");
    }

    [Fact]
    public async Task A_delete_and_a_submit_with_one_key_leave_the_run_whole_or_gone()
    {
        await using InProcessSilo silo = await InProcessSilo.StartAsync(scratch["data"], 0);
        for (int round = 0; round < 40; round++)
        {
            string id = await silo.SubmitAsync(RestTests.Tiny, "key");
            await silo.Runs.CancelAsync(id);

            Task deleting = silo.Runs.DeleteAsync(id);
            await (round % 2 == 0 ? Task.Delay(round / 8) : Task.CompletedTask);
            await Record.ExceptionAsync(() => Task.WhenAll(deleting, silo.SubmitAsync(RestTests.Tiny, "key")));

            bool exists = await Record.ExceptionAsync(() => silo.Runs.SpecAsync(id)) is null;
            Assert.Equal(exists ? 1 : 0, (await silo.Runs.ListAsync(0, 1)).Total);
        }
    }

    /// <summary>The store has gone back from the second round to the first, and some of the first is lost too.</summary>
    [Fact]
    public void A_ledger_that_goes_back_lends_what_it_lost_and_takes_nothing_of_a_later_round()
    {
        var plan = new RunPlan(SpecReader.Read("{observables: y23, alphaS: [0.002, 0.004, 0.006], precision: 0.001}"));
        var book = new LeaseBook("run", TimeSpan.FromDays(1), TimeProvider.System);
        var run = RunLedger.Start(plan, "test", default);
        StoredRun backup = run.Store();
        List<Lease> pilot = [];
        while (pilot.Count < 3 && book.Following(run).Lend(run, OneChunk) is var (lease, _))
        {
            byte[] result = plan.Points[lease.Point].CreateComputer()(lease.Events, default).Encode();
            run = Merge(run, new ChunkResult(lease, "test", result, 1));
            book.Settle(lease, lease);
            pilot.Add(lease);
        }

        Lease later = Enumerable
            .Range(0, 10)
            .Select(_ => book.Lend(run, OneChunk)!.Value.Lease)
            .First(lease => lease.Events.Count() == run.Points[lease.Point].ChunkEvents);
        var restored = RunLedger.Load(backup);

        Assert.Equal((true, false), (run.Needs(later), restored.Needs(later)));
        Assert.Equal(pilot, pilot.Select(_ => book.Following(restored).Lend(restored, OneChunk)!.Value.Lease).ToList());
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
        var book = new LeaseBook("run", TimeSpan.FromDays(1), TimeProvider.System).Following(start);
        ChunkComputer compute = plan.Points[0].CreateComputer();
        long events = plan.Points[0].ChunkEvents;
        byte[][] results =
        [
            .. from i in Enumerable.Range(0, 7)
            let small = compute(new EventRange(100 * i, 100 * i + 100), default)
            let histogram = small.Histograms[0] with { Events = events }
            select (small with { Events = events, Histograms = [histogram] }).Encode(),
        ];
        return (
            start,
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => new ChunkResult(book.Lend(start, OneChunk)!.Value.Lease, "test", results[i % 7], 0.5)),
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
