using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace JetRecoil.Grains;

/// <summary>Where other silos find this one. What is null is found automatically.</summary>
/// <param name="Address">The advertised address; by default the one that leads to Redis.</param>
/// <param name="Port">The port to listen on; by default a free one.</param>
/// <param name="AdvertisedPort">The port that others call, if it is forwarded from another number.</param>
internal sealed record SiloEndpoint(IPAddress? Address = null, int? Port = null, int? AdvertisedPort = null);

/// <summary>Adds a silo whose membership, state and grain directory are in Redis.</summary>
internal static class RedisSiloSetup
{
    /// <summary>The prefix of every key in Redis, and so part of the stored format.</summary>
    public const string ServiceId = "jetrecoil";

    /// <summary>Changes with the grains' interfaces, so that silos which could not understand each other never meet.</summary>
    public const string ClusterId = "jetrecoil-5";

    public static IServiceCollection AddRedisSilo(
        this IServiceCollection services,
        RedisStore redis,
        SiloEndpoint endpoint,
        string role,
        int workers,
        ClusterTiming timing
    )
    {
        IHost BuildSilo(IServiceProvider outer)
        {
            ILoggerFactory logs = outer.GetRequiredService<ILoggerFactory>();
            HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddSingleton(outer.GetRequiredService<PluginSet>());
            builder.Services.AddSilo(role, workers, timing, silo => UseRedis(silo, redis, endpoint, timing));
            builder.Services.AddSingleton(logs).AddSingleton<IHostLifetime, KeptLifetime>();
            builder.Services.AddSingleton<IStore>(redis).AddSingleton(new Presence(redis.Connection));
            builder.Services.AddSingleton<Eviction>().AddSingleton<Membership>();
            builder.Services.AddSingleton<IFatalErrorHandler>(provider => provider.GetRequiredService<Eviction>());
            return builder.Build();
        }

        services.Configure<HostOptions>(host => host.ShutdownTimeout = SiloSetup.ShutdownTimeout);
        return services
            .AddSingleton(provider => new SiloKeeper(
                redis,
                timing,
                () => BuildSilo(provider),
                provider.GetRequiredService<IHostApplicationLifetime>(),
                provider.GetRequiredService<ILogger<SiloKeeper>>()
            ))
            .AddSingleton<ISiloAccess>(provider => provider.GetRequiredService<SiloKeeper>())
            .AddHostedService(provider => provider.GetRequiredService<SiloKeeper>());
    }

    private static void UseRedis(ISiloBuilder silo, RedisStore redis, SiloEndpoint endpoint, ClusterTiming timing)
    {
        var shared = Task.FromResult((redis.Connection, true));
        silo.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (ClusterId, ServiceId))
            .Configure<EndpointOptions>(options => Place(options, endpoint.Address ?? redis.LocalAddress(), endpoint))
            .Configure<ClusterMembershipOptions>(options => Tune(options, timing.Probe))
            .Configure<SiloMessagingOptions>(options =>
                options.ResponseTimeout = options.SystemResponseTimeout = 2 * timing.Probe + TimeSpan.FromSeconds(1)
            )
            .UseRedisClustering(options =>
                (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared)
            )
            // Orleans' own directory is spread over all silos, so losing any worker would disturb the gateway's grains.
            .UseRedisGrainDirectoryAsDefault(options =>
                (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared)
            )
            .AddRedisGrainStorageAsDefault(options =>
            {
                (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared);
                (options.GrainStorageSerializer, options.DeleteStateOnClear) = (new StateSerializer(), true);
            });
    }

    private static void Place(EndpointOptions options, IPAddress advertised, SiloEndpoint endpoint)
    {
        // Behind address translation the advertised address is not one of this host's.
        IPAddress any = advertised.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any;
        IPAddress listening = SiloSetup.CanBind(advertised) ? advertised : any;
        int port = endpoint.Port ?? SiloSetup.FreePort(listening);
        (options.AdvertisedIPAddress, options.SiloPort) = (advertised, endpoint.AdvertisedPort ?? port);
        (options.SiloListeningEndpoint, options.GatewayPort) = (new IPEndPoint(listening, port), 0);
    }

    /// <summary>With Orleans' defaults, a whole cluster takes about two minutes to come back. All scales with one number here.</summary>
    private static void Tune(ClusterMembershipOptions options, TimeSpan probe)
    {
        (options.ProbeTimeout, options.MaxProbeTimeout) = (probe, 1.5 * probe);
        (options.TableRefreshTimeout, options.IAmAliveTablePublishTimeout) = (2.5 * probe, 1.5 * probe);
    }

    /// <summary>The silo's host takes no signals: its keeper starts and stops it.</summary>
    private sealed class KeptLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
