using System.Security.Cryptography;
using System.Text;
using JetRecoil.Gateway;

namespace JetRecoil.Tests;

/// <summary>The three readers of foreign bytes either refuse them in their one way, or give something that can be used.</summary>
public sealed class FuzzTests
{
    private const string Scan =
        "{observables: y23, alphaS: [0.002, 0.004, 0.006], window: {below: 3}, precision: 0.1, maxEvents: 200}";

    private static readonly string Physics = PhysicsVersion.Current.ToString();
    private static readonly WorkRequest Request = new(new("test", "", "", ""), 4, new Census(1, 1, 1));

    [Theory]
    [InlineData(Scan)]
    [InlineData("{kind: limit, observables: BT, window: {below: 3}, precision: 0.1, maxEvents: 200}")]
    [InlineData("{kind: distributions, observables: thrust, bins: {thrust: [0, 0.1, 0.5]}, events: 200}")]
    public void A_result_is_refused_or_can_be_merged_stored_and_summarised(string spec)
    {
        var plan = new RunPlan(SpecReader.Read(spec));
        var check = new ResultCheck(plan);
        ChunkResult[] chunks = Chunks(plan, 200);
        RunLedger rest = chunks[1..].Aggregate(RunLedger.Start(plan, Physics, default), Merge);

        Mutants.Survives([chunks[0].Result], Mutants.Binary, bytes =>
        {
            if (Record.Exception(() => check.Verify(0, PointResult.Decode(bytes))) is { } error)
            {
                Assert.IsType<InvalidDataException>(error);
                return;
            }

            RunLedger merged = Merge(rest, new ChunkResult(chunks[0].Lease, Physics, bytes, 1));
            Assert.NotEmpty(
                RunLedger.Load(merged.Store()).Snapshot().ToResults(Catalogue.BuiltIn).Summarise().ToUtf8()
            );
        });
    }

    [Fact]
    public void A_spec_is_refused_or_can_be_planned_and_stored()
    {
        string[] yaml = [.. Examples.All.Select(example => example.Spec)];
        IEnumerable<string> json = yaml.Select(text => SpecReader.Read(text).ToJson());
        IEnumerable<string> bare =
            yaml.Select(text => string.Join('\n', text.Split('\n').Select(line => line.Split('#')[0])));

        Mutants.Survives(
            [.. yaml.Concat(json).Concat(bare).Select(Encoding.UTF8.GetBytes)],
            Mutants.Text,
            IsRefusedOrRuns
        );
    }

    /// <summary>The checksum is made to fit, as after an edit by hand: it would catch every one of these.</summary>
    [Fact]
    public void State_is_damaged_or_can_be_described_and_lent()
    {
        var plan = new RunPlan(SpecReader.Read("{kind: distributions, observables: thrust, bins: {thrust: [0, 1]}}"));
        var start = RunLedger.Start(plan, Physics, default);
        byte[] Json(RunLedger run) =>
            new StateSerializer().Serialize(run.Store()).ToArray().SkipWhile(b => b != '{').ToArray();

        Mutants.Survives(
            [Json(start), Json(Merge(start, Chunks(plan, plan.Points[0].ChunkEvents)[0]))],
            Mutants.Text,
            IsDamagedOrUsable
        );
    }

    /// <summary>A long search found these.</summary>
    [Fact]
    public void Impossible_counts_in_a_state_are_damage()
    {
        var plan = new RunPlan(SpecReader.Read("{kind: distributions, observables: thrust, events: 20}"));
        StoredRun good = Merge(RunLedger.Start(plan, Physics, default), Chunks(plan, 20)[0]).Store();
        StoredPoint point = good.Points[0];

        Assert.All(
            [point with { Forecast = 2 }, point with { CpuSeconds = 1e308 }, point with { ExpectedWork = 1e308 }],
            bad => Assert.Throws<InvalidDataException>(() => RunLedger.Load(good with { Points = [bad] }))
        );
    }

    /// <summary>A long search found this: the cost of an event underflowed, and the next round asked for no events.</summary>
    [Fact]
    public void A_result_of_next_to_no_work_leaves_a_run_that_can_be_read_again()
    {
        var plan = new RunPlan(SpecReader.Read(Scan));
        ChunkResult[] chunks = Chunks(plan, 200);
        PointResult effortless = chunks[0].Decode() with { Work = ExactSum.Of(double.Epsilon) };
        chunks[0] = new ChunkResult(chunks[0].Lease, Physics, effortless.Encode(), 1);

        RunLedger merged = chunks.Aggregate(RunLedger.Start(plan, Physics, default), Merge);

        Assert.Equal(600, RunLedger.Load(merged.Store()).Points.Sum(point => point.Done.Count));
    }

    private static void IsRefusedOrRuns(byte[] bytes)
    {
        RunSpec? spec = null;
        if (Record.Exception(() => spec = SpecReader.Read(bytes)) is { } error and not SpecException)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error);
        }

        if (spec is not null)
        {
            var plan = new RunPlan(RunSpec.FromJson(spec.ToJson()));
            BinaryData stored = new StateSerializer().Serialize(RunLedger.Start(plan, Physics, default).Store());
            Assert.Equal(spec.ToJson(), RunLedger.Load(new StateSerializer().Deserialize<StoredRun>(stored)).SpecJson);
            Assert.DoesNotContain("", plan.Cautions);
        }
    }

    private static void IsDamagedOrUsable(byte[] json)
    {
        byte[] header =
            Encoding.ASCII.GetBytes($"jetrecoil-state 1 {Convert.ToHexStringLower(SHA256.HashData(json))}\n");
        RunLedger run;
        try
        {
            StoredRun stored =
                new StateSerializer().Deserialize<StoredRun>(new BinaryData((byte[])[.. header, .. json]));
            run = StateSerializer.Understood(() => RunLedger.Load(stored));
        }
        catch (InvalidDataException error)
        {
            Assert.StartsWith(StateSerializer.Unreadable, error.Message);
            return;
        }

        LeaseBook book = new LeaseBook("run", TimeSpan.FromDays(1), TimeProvider.System).Following(run);
        RunStatus status = new RunProgress(TimeProvider.System).Describe("run", run, 0);
        Assert.InRange(status.Progress, 0, 1);
        Assert.NotEmpty(System.Text.Json.JsonSerializer.Serialize(status, JsonFormat.Compact));
        Assert.True(!run.IsActive || run.Needs(book.Lend(run, Request)!.Value.Lease));
    }

    private static RunLedger Merge(RunLedger run, ChunkResult chunk) => run.Merge(chunk, Catalogue.BuiltIn, default);

    private static ChunkResult[] Chunks(RunPlan plan, long events) =>
        [
            .. plan.Points.Select(
                (point, i) =>
                    new ChunkResult(
                        new Lease("run", 0, i, 0, events),
                        Physics,
                        point.CreateComputer()(new EventRange(0, events), default).Encode(),
                        1
                    )
            ),
        ];
}
