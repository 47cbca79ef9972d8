using Microsoft.Extensions.Hosting;
using Serilog.Events;

namespace JetRecoil.Cli;

/// <summary>A silo that only computes.</summary>
internal static class WorkerCommand
{
    public static Command Create()
    {
        Option<int> workers = CommonOptions.Workers(least: 1);
        var command = new Command("worker", "Join a cluster and compute, until SIGTERM or Ctrl+C.") { workers };
        var cluster = new ClusterFlags(command, required: true);
        var logging = new LogFlags(command, LogEventLevel.Information);
        command.SetAction(
            async (parsed, _) =>
            {
                await cluster.RunAsync(parsed, parsed.GetValue(workers), addSilo =>
                {
                    HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
                    logging.AddTo(builder.Services, parsed);
                    addSilo(builder.Services);
                    return builder.Build();
                });
                return ExitStatus.Done;
            }
        );
        return command;
    }
}
