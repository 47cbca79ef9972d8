using Spectre.Console;

namespace JetRecoil.Cli;

/// <summary>
/// A short run spends its time compiling code on first use: half of it to start the silo, and half to write results. So while
/// the silo starts, another core takes a few events through all the writers, and throws the bytes away.
/// </summary>
internal sealed class Rehearsal : IAsyncDisposable
{
    private const string Spec = "{kind: limit, observables: y23, window: {below: 2}, events: 10}";

    private readonly Task playing;
    private volatile bool isOver;

    /// <summary>It has a thread of its own, since the silo needs those of the pool.</summary>
    public Rehearsal() =>
        playing = Environment.ProcessorCount > 1
            ? Task.Factory.StartNew(PlayAsync, default, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap()
            : Task.CompletedTask;

    /// <summary>Waits for the file in hand, since the process must not exit in the middle of native drawing code.</summary>
    public async ValueTask DisposeAsync()
    {
        isOver = true;

        // What fails here fails again with the real results, and is reported then.
        await playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task PlayAsync()
    {
        var plan = RunPlan.Of(SpecReader.Read(Spec));
        PointResult point = plan.Points[0].CreateComputer()(new EventRange(0, 10), CancellationToken.None);
        var results = new RunResults(plan.Spec, [point], CpuSeconds: 0, Complete: true);
        foreach ((_, Func<Stream, Task> write) in ResultFolder.Files(results).TakeWhile(_ => !isOver))
        {
            await write(new MemoryStream());
        }

        Table table = Terminal.NewTable("shower");
        table.AddPlainRow("none");
        Terminal.Create(TextWriter.Null, redirected: true).Write(table);
    }
}
