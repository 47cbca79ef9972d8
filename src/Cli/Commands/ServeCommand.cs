using JetRecoil.Gateway;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog.Events;

namespace JetRecoil.Cli;

/// <summary>The gateway, on an embedded silo or as one silo of a cluster.</summary>
internal static class ServeCommand
{
    public const string DefaultUrl = "http://127.0.0.1:8080";

    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description =
                $"Where to listen; several are separated by ';'. Beyond loopback it needs {Access.TokenVariable}.",
            HelpName = "URL",
            DefaultValueFactory = _ => DefaultUrl,
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder for run state, without --redis.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "jetrecoil-data",
        };
        Option<int> workers = CommonOptions.Workers(least: 0);
        var command = new Command("serve", "Serve the REST API and the web page.") { urls, data, workers };
        var cluster = new ClusterFlags(command, required: false);
        var logging = new LogFlags(command, LogEventLevel.Information);
        command.SetAction(
            async (parsed, _) =>
            {
                Access access = CommonOptions.Checked("--urls", () =>
                    new Access(parsed.GetRequiredValue(urls), Environment.GetEnvironmentVariable(Access.TokenVariable))
                );
                IHost Build(Action<IServiceCollection> addSilo)
                {
                    // An empty builder reads no settings from files or the environment, which could open another address.
                    WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
                    logging.AddTo(builder.Services, parsed);
                    addSilo(builder.Services);
                    return builder.BuildGateway(access);
                }

                if (cluster.IsGiven(parsed))
                {
                    await (
                        parsed.GetResult(data)!.Implicit
                            ? cluster.RunAsync(parsed, parsed.GetValue(workers), Build)
                            : throw new BadInputException(
                                "Give --data or --redis, not both: the state lives in one place."
                            )
                    );
                }
                else
                {
                    string folder = parsed.GetRequiredValue(data);
                    using FileGrainStorage store = CommonOptions.AtUsersPath(folder, () =>
                        new FileGrainStorage(folder)
                    );
                    await HostLife.RunAsync(
                        Build(services => services.AddEmbeddedSilo(store, parsed.GetValue(workers)))
                    );
                }

                return ExitStatus.Done;
            }
        );
        return command;
    }
}
