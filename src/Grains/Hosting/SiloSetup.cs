using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Orleans.Storage;

namespace JetRecoil.Grains;

/// <summary>Adds a silo with the JetRecoil grains to a host.</summary>
internal static class SiloSetup
{
    /// <summary>A cluster of one, on loopback, with its state in files. Unfinished runs go on as soon as a worker asks.</summary>
    public static IServiceCollection AddEmbeddedSilo(
        this IServiceCollection services,
        FileGrainStorage store,
        int workers
    )
    {
        services.AddSingleton<IGrainStorage>(store).AddSingleton<IStoreProbe>(store);
        return services.AddSilo(workers, ClusterTiming.Default, silo =>
            silo.UseLocalhostClustering(FreePort(IPAddress.Loopback), gatewayPort: 0).UseInMemoryReminderService()
        );
    }

    public static IServiceCollection AddSilo(
        this IServiceCollection services,
        int workers,
        ClusterTiming timing,
        Action<ISiloBuilder> configure
    )
    {
        // Compiling the probe events takes as long as starting the silo, so another core does it meanwhile.
        _ = Task.Run(() => PhysicsBuild.OfThisProcess.Fingerprint);
        services.TryAddSingleton(Catalogue.BuiltIn);
        services.TryAddSingleton(PhysicsBuild.OfThisProcess);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(timing);

        // Under the ten seconds that Docker allows between SIGTERM and SIGKILL.
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(8));
        services.AddSingleton<RunService>().AddOrleans(configure);

        // Added after the silo, so that it stops before it.
        return services.AddHostedService(provider => ActivatorUtilities.CreateInstance<WorkerHost>(provider, workers));
    }

    /// <summary>Orleans cannot listen on port 0, since it advertises its port before it binds it.</summary>
    public static int FreePort(IPAddress address)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
