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

/// <summary>Adds a silo whose membership, state and reminders are in Redis.</summary>
internal static partial class RedisSiloSetup
{
    /// <summary>The prefix of every key in Redis, and so part of the stored format.</summary>
    public const string ServiceId = "jetrecoil";

    public static IServiceCollection AddRedisSilo(
        this IServiceCollection services,
        RedisStore redis,
        SiloEndpoint endpoint,
        int workers,
        ClusterTiming timing
    )
    {
        var shared = Task.FromResult((redis.Connection, true));
        services.AddSingleton<IStoreProbe>(redis);
        services.AddSilo(workers, timing, silo =>
            silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = ServiceId)
                .Configure<EndpointOptions>(options =>
                    Place(options, endpoint.Address ?? redis.LocalAddress(), endpoint)
                )
                .Configure<ClusterMembershipOptions>(options => Tune(options, timing.Probe))
                .Configure<SiloMessagingOptions>(options =>
                    options.ResponseTimeout = options.SystemResponseTimeout = 2 * timing.Probe + TimeSpan.FromSeconds(1)
                )
                .UseRedisClustering(options =>
                    (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared)
                )
                .UseRedisReminderService(options =>
                    (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared)
                )
                .AddRedisGrainStorageAsDefault(options =>
                {
                    (options.ConfigurationOptions, options.CreateMultiplexer) = (redis.Options, _ => shared);
                    (options.GrainStorageSerializer, options.DeleteStateOnClear) = (new StateSerializer(), true);
                })
                .AddStartupTask((provider, _) => AnnounceAsync(provider, redis))
        );
        return services
            .AddSingleton<Eviction>()
            .AddSingleton<IFatalErrorHandler>(provider => provider.GetRequiredService<Eviction>());
    }

    private static void Place(EndpointOptions options, IPAddress advertised, SiloEndpoint endpoint)
    {
        // Behind address translation the advertised address is not one of this host's.
        IPAddress any = advertised.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any;
        IPAddress listening = IsOwn(advertised) ? advertised : any;
        int port = endpoint.Port ?? SiloSetup.FreePort(listening);
        (options.AdvertisedIPAddress, options.SiloPort) = (advertised, endpoint.AdvertisedPort ?? port);
        (options.SiloListeningEndpoint, options.GatewayPort) = (new IPEndPoint(listening, port), 0);
    }

    private static bool IsOwn(IPAddress address)
    {
        try
        {
            return SiloSetup.FreePort(address) > 0;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>With Orleans' defaults, a whole cluster takes about two minutes to come back. All scales with one number here.</summary>
    private static void Tune(ClusterMembershipOptions options, TimeSpan probe)
    {
        (options.ProbeTimeout, options.MaxProbeTimeout) = (probe, 1.5 * probe);
        (options.TableRefreshTimeout, options.IAmAliveTablePublishTimeout) = (2.5 * probe, 1.5 * probe);
    }

    private static async Task AnnounceAsync(IServiceProvider provider, RedisStore redis)
    {
        ILogger log = provider.GetRequiredService<ILogger<RedisStore>>();
        (IPEndPoint endpoint, string physics) = (
            provider.GetRequiredService<ILocalSiloDetails>().SiloAddress.Endpoint,
            provider.GetRequiredService<PhysicsBuild>().Fingerprint
        );
        LogJoined(log, endpoint, physics);
        if (await redis.DurabilityWarningAsync() is { } warning)
        {
            LogNotDurable(log, warning);
        }
    }

    [LoggerMessage(LogLevel.Information, "Joined the cluster as {Silo}, with physics build {Physics}")]
    private static partial void LogJoined(ILogger log, IPEndPoint silo, string physics);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogNotDurable(ILogger log, string warning);
}
