using System.Runtime.InteropServices;
using System.Text;
using JetRecoil.Cli;
using JetRecoil.Gateway;
using Microsoft.Extensions.Logging.Abstractions;

namespace JetRecoil.Tests;

/// <summary>What a gateway needs in order to run for months: old runs go, and those that stay take no memory.</summary>
public sealed class HousekeepingTests : IDisposable
{
    private readonly OldRuns runs = new();

    [Fact]
    public async Task Retention_deletes_each_run_at_its_time_and_reads_none_again_before_that()
    {
        string due = runs.Store(RunState.Failed, days: 31),
            young = runs.Store(RunState.Completed, days: 29),
            extended = runs.Store(RunState.Cancelled, days: 29);
        string[] never = [runs.Store(RunState.Running, days: 90), runs.StoreDamaged()];
        await using InProcessSilo silo = await runs.ServeAsync([due, young, extended, .. never]);
        var clock = new AheadClock();
        using var retention = new Retention(TimeSpan.FromDays(30), silo.Access, clock, NullLogger<Retention>.Instance);
        async Task LeavesAsync(int daysOn, string[] left)
        {
            clock.Days = daysOn;
            await retention.SweepAsync(CancellationToken.None);
            Assert.Equivalent(left, await silo.Runs.IdsAsync(), strict: true);
        }

        await LeavesAsync(0, [young, extended, .. never]);
        runs.Gateway.Calls.Clear();
        await LeavesAsync(0, [young, extended, .. never]);
        Assert.Equal(["List"], runs.Gateway.Calls.Distinct());
        await silo.Runs.ExtendAsync(extended, await silo.Runs.SpecAsync(extended));
        await silo.Runs.CancelAsync(extended);
        await LeavesAsync(2, [extended, .. never]);
        await LeavesAsync(1000, never);
    }

    [Fact, Long]
    public async Task A_gateway_keeps_old_runs_unless_it_is_given_a_retention_time()
    {
        string old = runs.Store(RunState.Completed, days: 1000);
        runs.List([old]);
        (Child keeping, Api api) = await runs.Scratch.ServeAsync("--data", "data");
        string fresh = await api.SubmitAsync(OldRuns.Spec);
        await api.EndsAsync(fresh);
        await api.EndsAsync(old);
        keeping.Kill();
        Child deleting = await runs.Scratch.ServeAsync(api, "--data", "data", "--retention", "2s");
        await api.SubmitAsync(OldRuns.Spec);

        await api.WaitAsync("runs", page => (int)page["total"]! == 0);
        await deleting.SaysAsync($"Run {old} ended at");
    }

    [Fact]
    public async Task The_metrics_count_the_stored_runs_and_their_bytes()
    {
        string[] ids = [runs.Store(RunState.Completed, days: 1), runs.Store(RunState.Running, days: 1)];
        await using InProcessSilo silo = await runs.ServeAsync(ids);
        async Task CountsAsync(string[] left)
        {
            string metrics = Encoding.UTF8.GetString(await runs.Gateway.Api.BytesAsync("/metrics")).Replace("{}", "");
            Assert.Contains($"\njetrecoil_stored_runs {left.Length}\n", metrics);
            Assert.Contains($"\njetrecoil_stored_bytes {left.Sum(id => new FileInfo(runs.FileOf(id)).Length)}\n", metrics);
        }

        await CountsAsync(ids);
        await silo.Runs.DeleteAsync(ids[0]);
        await CountsAsync(ids[1..]);
    }

    [Theory]
    [InlineData(RestingRuns.MostRuns + 50, 0, RestingRuns.MostRuns)]
    [LongRow(40, 1 << 18, 21)]
    public async Task Only_so_many_finished_runs_stay_in_memory_and_the_rest_are_read_again(int count, int padding, int kept)
    {
        await using InProcessSilo silo = await runs.ServeAsync([]);
        string active = await silo.SubmitAsync(OldRuns.Spec);
        string[] ids = [.. Enumerable.Range(0, count).Select(_ => runs.Store(RunState.Completed, days: 1, padding))];
        IManagementGrain management = silo.Grains.GetGrain<IManagementGrain>(0);
        List<GrainId> held = [];

        foreach (string id in (string[])[.. ids, ids[0]])
        {
            Assert.Equal(RunState.Completed, (await silo.Runs.StatusAsync(id)).State);
        }

        await Wait.UntilAsync(
            async () => (held = await management.GetActiveGrains(GrainType.Create("run"))).Count == kept + 1,
            () => $"{kept} finished runs and the active one; there are {held.Count}"
        );
        Assert.Contains(GrainId.Create("run", active), held);
    }

    [Fact]
    public void A_finished_run_lets_go_of_its_plan_and_a_core_of_the_showers_of_old_runs()
    {
        var computers = new ChunkComputers(Catalogue.BuiltIn);
        (RunLedger ended, WeakReference runsPlan, WeakReference coresPlan) = Compute(computers, seed: 0);
        for (int seed = 1; seed <= Attendance.MostKnownPlans + 1; seed++)
        {
            Compute(computers, seed);
        }

        GC.Collect();

        Assert.Equal((RunState.Completed, false, false), (ended.State, runsPlan.IsAlive, coresPlan.IsAlive));
        GC.KeepAlive(computers);
    }

    /// <summary>glibc marks a block that has pages of its own by the second bit of the size before it.</summary>
    [Fact]
    public void A_page_of_pixels_goes_back_to_the_system_even_after_one_was_freed()
    {
        const int Pixels = 30 << 20;
        Marshal.FreeHGlobal(Marshal.AllocHGlobal(Pixels));
        Needs.That(NativeHeap.ReturnLargeBlocks(), "This is not glibc.");

        nint block = Marshal.AllocHGlobal(Pixels);
        nint size = Marshal.ReadIntPtr(block, -nint.Size);
        Marshal.FreeHGlobal(block);

        Assert.Equal(2, size & 2);
    }

    public void Dispose() => runs.Dispose();

    private static (RunLedger, WeakReference, WeakReference) Compute(ChunkComputers computers, int seed)
    {
        var plan = RunPlan.Of(SpecReader.Read(OldRuns.Spec.Replace("}", $", seed: {seed}}}")));
        var run = RunLedger.Start(plan, $"{PhysicsVersion.Current}", DateTimeOffset.UtcNow);
        var lease = new Lease("run", run.Incarnation, 0, 0, 20);
        PointResult result = computers.Compute(new(run.SpecJson, 0, lease.Events), CancellationToken.None).Result;
        run = run.Merge(new ChunkResult(lease, run.Physics, result.Encode(), 0), Catalogue.BuiltIn, run.CreatedAt);
        return (run, new(plan), new(RunPlan.Of(computers.Parse(run.SpecJson))));
    }

    private sealed class AheadClock : TimeProvider
    {
        public int Days { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddDays(Days);
    }
}
