using JetRecoil.Gateway;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using Serilog.Events;

namespace JetRecoil.Cli;

/// <summary>The gateway, on an embedded silo.</summary>
internal static class ServeCommand
{
    public const string DefaultUrl = "http://127.0.0.1:8080";

    public static Command Create()
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen; several are separated by ';'.", HelpName = "URL", DefaultValueFactory = _ => DefaultUrl };
        var data = new Option<string>("--data") { Description = "The folder for run state.", HelpName = "DIR", DefaultValueFactory = _ => "jetrecoil-data" };
        Option<int> workers = CommonOptions.Workers(least: 0);
        var command = new Command("serve", "Serve the REST API.") { urls, data, workers };
        var logging = new LogOptions(command, LogEventLevel.Information);
        command.SetAction(async (parsed, _) =>
        {
            string folder = parsed.GetRequiredValue(data);
            using FileGrainStorage store = CommonOptions.AtUsersPath(folder, () => new FileGrainStorage(folder));
            WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
            logging.AddTo(builder.Services, parsed);
            builder.Services.AddEmbeddedSilo(store, parsed.GetValue(workers));
            builder.AddGateway(parsed.GetRequiredValue(urls).Split(';'));
            await using WebApplication app = builder.Build();
            app.UseGateway();
            await app.RunAsync();
            return ExitStatus.Done;
        });
        return command;
    }
}
