using System.Net;
using System.Net.Sockets;
using StackExchange.Redis;

namespace JetRecoil.Grains;

/// <summary>The one connection that membership, state and the grain directory share. No message from here holds the password.</summary>
internal sealed class RedisStore : IStore, IDisposable
{
    private const int DefaultPort = 6379;

    private RedisStore(ConfigurationOptions options, ConnectionMultiplexer connection) =>
        (Options, Connection) = (options, connection);

    public ConfigurationOptions Options { get; }

    public IConnectionMultiplexer Connection { get; }

    /// <summary>Reads "host:port,option=value" as StackExchange.Redis does, or a redis:// or rediss:// URL.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static ConfigurationOptions Parse(string connection, string? password)
    {
        ConfigurationOptions options;
        try
        {
            options = connection.Contains("://", StringComparison.Ordinal)
                ? FromUrl(new Uri(connection))
                : ConfigurationOptions.Parse(connection);
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            options = new ConfigurationOptions();
        }

        if (
            options.EndPoints.Count == 0
            || options.EndPoints.Any(point =>
                point is not IPEndPoint
                && (point is not DnsEndPoint named || Uri.CheckHostName(named.Host) == UriHostNameType.Unknown)
            )
        )
        {
            throw new FormatException(
                "is not a Redis connection. Write HOST:PORT, with options after commas, or redis://HOST:PORT."
            );
        }

        options.Password ??= password;
        (options.AllowAdmin, options.AbortOnConnectFail, options.ReconnectRetryPolicy) = (
            true,
            true,
            new LinearRetry(500)
        );
        return options;
    }

    /// <summary>The first connection must succeed. After that, a lost one is made again for as long as it takes.</summary>
    public static async Task<RedisStore> ConnectAsync(ConfigurationOptions options)
    {
        try
        {
            return new RedisStore(options, await ConnectionMultiplexer.ConnectAsync(options));
        }
        catch (RedisException error)
        {
            bool refused =
                error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                || error.Message.Contains("authentication", StringComparison.OrdinalIgnoreCase);
            string cause = refused ? "the password is wrong or missing" : "it does not answer";
            throw new ServiceException(
                Fault.Unavailable,
                $"Cannot use Redis at {EndPointCollection.ToString(options.EndPoints[0])}: {cause}."
            );
        }
    }

    /// <summary>The address by which this host reaches Redis is the best guess at the one by which other silos reach it.</summary>
    public IPAddress LocalAddress()
    {
        IPAddress[] addresses = Options.EndPoints[0] is DnsEndPoint named
            ? Dns.GetHostAddresses(named.Host)
            : [((IPEndPoint)Options.EndPoints[0]).Address];
        IPAddress redis = addresses.OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).First();

        // Connecting a datagram socket only looks up the route; nothing is sent.
        using var socket = new Socket(redis.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        socket.Connect(redis, DefaultPort);
        return ((IPEndPoint)socket.LocalEndPoint!).Address;
    }

    /// <summary>What this server would lose in a crash, or null if nothing.</summary>
    public async Task<string?> DurabilityWarningAsync()
    {
        const string Advice = "Start it with --appendonly yes --appendfsync always.";
        try
        {
            IServer server = Connection.GetServers()[0];
            if (!(await server.InfoRawAsync("persistence") ?? "").Contains("aof_enabled:1", StringComparison.Ordinal))
            {
                return $"Redis has no append-only file, so a crash of Redis can lose every run. {Advice}";
            }

            return await server.ConfigGetAsync("appendfsync") is [{ Value: not "always" }]
                ? $"Redis does not flush its append-only file at each write, so a power cut can lose acknowledged chunks. {Advice}"
                : null;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return $"Redis does not tell how its append-only file is set. {Advice}";
        }
    }

    public Task ProbeAsync() => Connection.GetDatabase().StringSetAsync($"{RedisSiloSetup.ServiceId}/probe", "ok");

    public async Task<bool> HasChangedAsync(string stateName, GrainId grain, string? etag) =>
        await Connection.GetDatabase().HashGetAsync(KeyOf(stateName, grain), "etag") != (RedisValue)etag;

    /// <summary>In batches, so that the results of workers do not queue behind a long list.</summary>
    public async Task<long> BytesAsync(string stateName, IEnumerable<GrainId> grains)
    {
        IDatabase database = Connection.GetDatabase();
        long bytes = 0;
        foreach (GrainId[] batch in grains.Chunk(1000))
        {
            var sizes = batch.Select(grain => database.HashStringLengthAsync(KeyOf(stateName, grain), "data"));
            bytes += (await Task.WhenAll(sizes)).Sum();
        }

        return bytes;
    }

    public Task<string?> OutsidersAsync() => new Presence(Connection).OutsidersAsync();

    public void Dispose() => Connection.Dispose();

    /// <summary>Orleans' Redis storage keeps a state under this key, as a hash with the fields "etag" and "data".</summary>
    private static string KeyOf(string stateName, GrainId grain) =>
        $"{RedisSiloSetup.ServiceId}/state/{grain}/{stateName}";

    private static ConfigurationOptions FromUrl(Uri url)
    {
        string[] credentials = [.. url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
        return url.Scheme is not ("redis" or "rediss")
            ? throw new FormatException()
            : new ConfigurationOptions
            {
                EndPoints = { { url.DnsSafeHost, url.Port > 0 ? url.Port : DefaultPort } },
                Ssl = url.Scheme == "rediss",
                User = credentials is [not "" and var user, _] ? user : null,
                Password = credentials[^1] is not "" and var password ? password : null,
                DefaultDatabase = int.TryParse(url.AbsolutePath.Trim('/'), out int database) ? database : null,
            };
    }
}
