namespace JetRecoil.Tests;

/// <summary>A data folder with runs of any age, and a gateway without workers on it.</summary>
internal sealed class OldRuns : IDisposable
{
    public const string Spec = "{name: '[b]old', kind: distributions, observables: y23, events: 20}";

    private static readonly RunPlan Plan = RunPlan.Of(SpecReader.Read(Spec));

    private WatchedGateway? gateway;

    public OldRuns() => Directory.CreateDirectory(Scratch["data"]);

    public Scratch Scratch { get; } = new();

    public WatchedGateway Gateway => gateway ??= new(new FileGrainStorage(Scratch["data"]));

    public string FileOf(string id) => FileOf(AggregatorGrain.StateName, id);

    /// <summary>It was submitted so many days ago, and unless it is running it ended then.</summary>
    /// <param name="padding">Blanks after its spec, to make it large.</param>
    public string Store(RunState state, int days, int padding = 0)
    {
        DateTimeOffset then = DateTimeOffset.UtcNow.AddDays(-days);
        var run = RunLedger.Start(Plan, $"{PhysicsVersion.Current}", then);
        run = state == RunState.Running ? run : run.End(state, then);
        string id = RunIds.For(null);
        Write(FileOf(id), run.Store() with { Spec = run.SpecJson + new string(' ', padding) });
        return id;
    }

    public string StoreDamaged()
    {
        string id = Store(RunState.Completed, days: 1000);
        File.AppendAllText(FileOf(id), "damage");
        return id;
    }

    /// <param name="ids">Oldest first.</param>
    public void List(string[] ids) => Write(FileOf(SchedulerGrain.StateName, SchedulerGrain.Key), new RunIndex(ids, []));

    public Task<InProcessSilo> ServeAsync(string[] ids)
    {
        List(ids);
        return Gateway.StartAsync();
    }

    public void Dispose() => Scratch.Dispose();

    private static void Write<T>(string file, T state) =>
        File.WriteAllBytes(file, new StateSerializer().Serialize(state).ToArray());

    private string FileOf(string state, string key) => Scratch[$"data/{FileGrainStorage.FileName(state, key)}"];
}
