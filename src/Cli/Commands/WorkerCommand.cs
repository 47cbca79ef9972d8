using JetRecoil.Gateway;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog.Events;

namespace JetRecoil.Cli;

/// <summary>A process that only computes: through a gateway, or as a silo of a cluster.</summary>
internal static class WorkerCommand
{
    public static Command Create()
    {
        Option<int> workers = CommonOptions.Workers(least: 1);
        Option<TimeSpan?> idleExit = CommonOptions.Duration("--idle-exit", "Stop after so long without work.");
        Option<TimeSpan?> maxTime = CommonOptions.Duration("--max-time", "Hand work back and stop after so long.");
        var aliveFile = new Option<string>("--alive-file")
        {
            Description = "Make this file again each second, for a liveness probe that removes it.",
            HelpName = "FILE",
        };
        var command = new Command("worker", "Compute for a gateway or in a cluster, until SIGTERM or Ctrl+C.");
        var server = new ServerFlags(
            command,
            $"The gateway to call; by default {ServerFlags.ServerVariable}. The token is {Access.WorkerTokenVariable}."
        );
        Array.ForEach<Option>([workers, idleExit, maxTime, aliveFile], command.Add);
        var plugins = new PluginFlags(command);
        var cluster = new ClusterFlags(command, leasesAlone: false);
        var logging = new LogFlags(command, LogEventLevel.Information);
        command.SetAction(
            async (parsed, _) =>
            {
                if (cluster.IsGiven(parsed) ? server.AreGiven(parsed) : server.Url(parsed) is null)
                {
                    throw new BadInputException(
                        "Give either --server URL, or --redis CONNECTION to join as a silo. The certificate to trust "
                            + $"goes in {ServerFlags.AuthorityFlag} for the one, "
                            + $"and {ClusterFlags.AuthorityFlag} for the other."
                    );
                }

                HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
                logging.AddTo(builder.Services, parsed);
                builder.Services.AddSingleton(plugins.Load(parsed));
                if (parsed.GetValue(aliveFile) is { } path)
                {
                    var sign = new SignOfLife(path);
                    CommonOptions.AtUsersPath(path, sign.Give);
                    builder.Services.AddHostedService(_ => sign);
                }

                int cores = parsed.GetValue(workers);
                using IDisposable connection = cluster.IsGiven(parsed)
                    ? cluster.AddSilo(builder.Services, parsed, Gateways.WorkerName, cores)
                    : AddOutboundSilo(builder.Services, server.Connect(parsed, Access.WorkerTokenVariable), cores);
                return await WorkAsync(builder, new ShiftLimits(parsed.GetValue(idleExit), parsed.GetValue(maxTime)));
            }
        );
        return command;
    }

    private static GatewayConnection AddOutboundSilo(IServiceCollection services, GatewayConnection gateway, int cores)
    {
        services.AddOutboundSilo(new GatewayWorkLink(gateway), cores);
        return gateway;
    }

    private static async Task<int> WorkAsync(HostApplicationBuilder builder, ShiftLimits limits)
    {
        builder.Services.AddSingleton(limits).AddSingleton<Shift>();
        builder.Services.AddHostedService(provider => provider.GetRequiredService<Shift>());
        IHost host = builder.Build();
        Shift shift = host.Services.GetRequiredService<Shift>();
        await HostLife.RunAsync(host);
        return shift.Failure is { } failure
            ? ExitStatus.Report(shift.WasTurnedAway ? ExitStatus.BadInput : ExitStatus.Failed, failure)
            : ExitStatus.Done;
    }
}
