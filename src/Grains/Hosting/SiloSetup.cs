using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>Adds a silo with the JetRecoil grains to a host.</summary>
internal static class SiloSetup
{
    /// <summary>Under the ten seconds that Docker allows between SIGTERM and SIGKILL.</summary>
    public static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(8);

    /// <summary>A silo alone, with its state in files. Unfinished runs go on as soon as a worker asks.</summary>
    public static IServiceCollection AddEmbeddedSilo(
        this IServiceCollection services,
        FileGrainStorage store,
        int workers,
        ClusterTiming? timing = null
    )
    {
        services.AddSingleton<IGrainStorage>(store).AddSingleton<IStore>(store);
        services.AddSingleton<ISiloAccess, OwnSilo>();
        return services.AddLoneSilo(Gateways.GatewayName, workers, timing ?? ClusterTiming.Default);
    }

    /// <summary>A silo alone that hosts only worker grains. They reach the service over a link of their own.</summary>
    public static IServiceCollection AddOutboundSilo(this IServiceCollection services, IWorkLink link, int workers) =>
        services.AddSingleton(link).AddLoneSilo(Gateways.WorkerName, workers, ClusterTiming.Default);

    public static IServiceCollection AddSilo(
        this IServiceCollection services,
        string role,
        int workers,
        ClusterTiming timing,
        Action<ISiloBuilder> configure
    )
    {
        services.TryAddSingleton(new PluginSet([]));
        services.TryAddSingleton(provider => provider.GetRequiredService<PluginSet>().Catalogue);
        services.TryAddSingleton(PhysicsVersion.Current);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton<IWorkLink, GrainWorkLink>();
        services.AddSingleton(timing).AddSingleton<RunService>().AddSingleton<WorkService>();
        services.AddSingleton<WorkerLine>().AddSingleton<WorkDesk>().AddSingleton<Gateways>().AddSingleton<RestingRuns>();
        services.AddSingleton(provider =>
            WorkerIdentity.OfThisProcess(
                provider.GetRequiredService<ILocalSiloDetails>().SiloAddress.Endpoint.ToString(),
                provider.GetRequiredService<PhysicsVersion>(),
                provider.GetRequiredService<PluginSet>()
            )
        );
        services.Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout);

        // Room for a million grains, which is the default, takes 19 MB from the start.
        services.Configure<GrainDirectoryOptions>(directory => directory.CacheSize = 4 * RunIndex.MostActive);
        services.AddOrleans(silo =>
            configure(
                silo.Configure<SiloOptions>(options => options.SiloName = role)
                    .AddPlacementDirector<GatewayPlacement>(provider => provider.GetRequiredService<Gateways>())
            )
        );

        // Added after the silo, so that it stops before it.
        return services.AddHostedService(provider => ActivatorUtilities.CreateInstance<WorkerHost>(provider, workers));
    }

    /// <summary>Orleans cannot listen on port 0, since it advertises its port before it binds it.</summary>
    public static int FreePort(IPAddress address) => Bind(address, 0);

    /// <summary>Whether the address is one of this host's, and the port is free. Port 0 stands for any.</summary>
    public static bool CanBind(IPAddress address, int port = 0)
    {
        try
        {
            return Bind(address, port) > 0;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private static int Bind(IPAddress address, int port)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, port));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    private static IServiceCollection AddLoneSilo(
        this IServiceCollection services,
        string role,
        int workers,
        ClusterTiming timing
    ) =>
        services.AddSilo(role, workers, timing, silo => silo.UseLocalhostClustering(gatewayPort: 0)).WithoutListening();
}
