using System.Security.Cryptography.X509Certificates;
using JetRecoil.Gateway;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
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
        CommonOptions.AsLocalPath(data);
        var certificate = new Option<string>("--certificate")
        {
            Description = $"For https URLs: a PEM or PKCS #12 file. Its password is {Certificates.PasswordVariable}.",
            HelpName = "FILE",
        };
        var key = new Option<string>("--certificate-key")
        {
            Description = "The certificate's key in PEM, if it is not in the same file.",
            HelpName = "FILE",
        };
        Option<TimeSpan?> retention = CommonOptions.Age(
            "--retention",
            "Delete each run so long after it has ended; by default never."
        );
        Option<int> workers = CommonOptions.Workers(least: 0);
        var command = new Command("serve", "Serve the REST API and the web page.")
        {
            urls,
            certificate,
            key,
            data,
            retention,
            workers,
        };
        var plugins = new PluginFlags(command);
        var cluster = new ClusterFlags(command, leasesAlone: true);
        var logging = new LogFlags(command, LogEventLevel.Information);
        command.SetAction(
            async (parsed, _) =>
            {
                Access access = ReadAccess(
                    parsed.GetRequiredValue(urls),
                    parsed.GetValue(certificate),
                    parsed.GetValue(key)
                );
                if (cluster.IsGiven(parsed) && !parsed.GetResult(data)!.Implicit)
                {
                    throw new BadInputException("Give --data or --redis, not both: the state lives in one place.");
                }

                NativeHeap.ReturnLargeBlocks();

                // An empty builder reads no settings from files or the environment, which could open another address.
                WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
                logging.AddTo(builder.Services, parsed);
                builder.Services.AddSingleton(plugins.Load(parsed));
                int cores = parsed.GetValue(workers);
                using IDisposable store = cluster.IsGiven(parsed)
                    ? cluster.AddSilo(builder.Services, parsed, Gateways.GatewayName, cores)
                    : AddEmbeddedSilo(builder.Services, parsed.GetRequiredValue(data), cores, cluster.Timing(parsed));
                await HostLife.RunAsync(builder.BuildGateway(access, parsed.GetValue(retention)));
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static Access ReadAccess(string urls, string? certificate, string? key)
    {
        string? token = Secrets.Read(Access.TokenVariable);
        string? workerToken = Secrets.Token(Access.WorkerTokenVariable);
        if (workerToken is not null && workerToken == token?.Trim())
        {
            throw new BadInputException(
                $"{Access.WorkerTokenVariable} must differ from {Access.TokenVariable}, which allows everything."
            );
        }

        X509Certificate2Collection? certificates =
            certificate is not null ? Certificates.OfServer(certificate, key)
            : key is null ? null
            : throw new BadInputException("--certificate-key needs --certificate.");
        return CommonOptions.Checked("--urls", () => new Access(urls, token, workerToken, certificates));
    }

    private static FileGrainStorage AddEmbeddedSilo(
        IServiceCollection services,
        string folder,
        int workers,
        ClusterTiming timing
    )
    {
        FileGrainStorage store = CommonOptions.AtUsersPath(folder, () => new FileGrainStorage(folder));
        services.AddEmbeddedSilo(store, workers, timing);
        return store;
    }
}
