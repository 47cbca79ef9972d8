namespace JetRecoil.Tests;

/// <summary>
/// A seeded series of faults strikes a cluster with both kinds of worker. JETRECOIL_SOAK gives other seeds and a longer
/// series, as "FIRST_SEED SEEDS FAULTS".
/// </summary>
public sealed class SoakTests : IDisposable
{
    /// <summary>Its rounds depend on its results, so a stray chunk would change even the number of events.</summary>
    private const string Spec = "{observables: [y23, S0], alphaS: [0.002, 0.004, 0.006], precision: 0.005}";

    private readonly Cluster cluster = new();
    private readonly Dictionary<Part, Child> parts = [];

    private enum Part
    {
        Redis,
        Gateway,
        Silo,
        Outbound,
    }

    private enum Blow
    {
        Kill,
        Freeze,
        RollBack,
    }

    public static TheoryData<int, int> Series()
    {
        int[] given =
            [.. (Environment.GetEnvironmentVariable("JETRECOIL_SOAK") ?? "1 1 6").Split(' ').Select(int.Parse)];
        return [.. Enumerable.Range(given[0], given[1]).Select(seed => (seed, given[2]))];
    }

    [Theory]
    [MemberData(nameof(Series))]
    public async Task Any_series_of_faults_ends_with_the_undisturbed_bytes(int seed, int faults)
    {
        var random = new Random(seed);
        foreach (Part part in Enum.GetValues<Part>())
        {
            await StartAsync(part);
        }

        await cluster.Api.WaitAsync("/healthz", _ => true);
        string id = await cluster.Api.SubmitAsync(Spec);
        List<byte[]> backups = [];
        Blow[] blows = [.. Enumerable.Range(0, faults).Select(i => (Blow)(i % 3))];
        random.Shuffle(blows);
        foreach (Blow blow in blows)
        {
            await cluster.RedisAsync("save");
            backups.Add(File.ReadAllBytes(cluster.Scratch["dump.rdb"]));
            await Task.Delay(random.Next(2500));
            Part victim = blow == Blow.RollBack ? Part.Redis : random.GetItems(Enum.GetValues<Part>(), 1)[0];
            TestContext.Current.TestOutputHelper!.WriteLine($"{DateTime.UtcNow:T} {blow} {victim}");
            if (blow == Blow.Freeze)
            {
                parts[victim].Signal("STOP");
                await Task.Delay(random.Next(6000));
                parts[victim].Signal("CONT");
            }
            else
            {
                await RestartAsync(victim, blow == Blow.RollBack ? backups[random.Next(backups.Count)] : null);
            }
        }

        await cluster.Api.WaitAsync("/healthz", _ => true);

        // The store's own word, since the gateway may for a moment still remember a run as it was before a rollback.
        await Wait.UntilAsync(
            async () =>
                (await cluster.RedisAsync("hget", $"jetrecoil/state/run/{id}/run", "data")).Contains("\"completed\""),
            () => $"the run to complete. The gateway said:\n{parts[Part.Gateway].Errors}"
        );
        await cluster.Api.WaitAsync("workers", view => (int)view["workerCount"]! == 2);
        await cluster.Api.HasUndisturbedBytesAsync(id, Spec);
        Assert.All(parts.Values, part => Assert.False(part.HasExited, part.Errors));
    }

    public void Dispose() => cluster.Dispose();

    private async Task RestartAsync(Part part, byte[]? backup)
    {
        if (part == Part.Redis)
        {
            await cluster.RedisAsync("save");
        }

        parts[part].Kill();
        if (backup is not null)
        {
            File.WriteAllBytes(cluster.Scratch["dump.rdb"], backup);
        }

        await StartAsync(part);
    }

    /// <summary>A silo is left alone until it has reached Redis, since one that never does exits with that cause.</summary>
    private async Task StartAsync(Part part)
    {
        parts[part] = part switch
        {
            Part.Redis => await cluster.StartRedisAsync(appendOnly: "no"),
            Part.Gateway => cluster.StartGateway(),
            Part.Silo => cluster.StartWorker(),
            _ => cluster.StartOutboundWorker(),
        };
        await (part is Part.Gateway or Part.Silo ? parts[part].SaysAsync("append-only") : Task.CompletedTask);
    }
}
