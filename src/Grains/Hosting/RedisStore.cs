using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;

namespace JetRecoil.Grains;

/// <summary>The one connection that membership, state and the grain directory share. No message from here holds the password.</summary>
internal sealed class RedisStore(ConfigurationOptions options) : IStore, IDisposable
{
    private const int DefaultPort = 6379;

    private ConnectionMultiplexer? multiplexer;

    public ConfigurationOptions Options { get; } = options;

    public IConnectionMultiplexer Connection => multiplexer ?? throw new InvalidOperationException("Connect first.");

    /// <summary>Reads "host:port,option=value" as StackExchange.Redis does, or a redis:// or rediss:// URL.</summary>
    /// <exception cref="FormatException">It is neither.</exception>
    public static ConfigurationOptions Parse(string connection, string? password, ServerTrust trust)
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

        // The first connection is repeated by the caller, and only if that can help.
        options.ConnectRetry = 1;

        // The callback is given twice, since the library would otherwise add another that conflicts with it.
        options.CertificateValidation += trust.Verify;
        options.SslClientAuthenticationOptions = host =>
        {
            SslClientAuthenticationOptions tls = trust.Options();
            (tls.TargetHost, tls.EnabledSslProtocols) = (host, options.SslProtocols ?? SslProtocols.None);
            tls.CertificateRevocationCheckMode = options.CheckCertificateRevocation
                ? X509RevocationMode.Online
                : X509RevocationMode.NoCheck;
            return tls;
        };
        return options;
    }

    /// <summary>Once it has succeeded, a lost connection is made again for as long as it takes.</summary>
    /// <returns>Null, or the words for a Redis that may only not be up yet.</returns>
    /// <exception cref="ServiceException">The password or the certificate is refused.</exception>
    public async Task<string?> TryConnectAsync()
    {
        try
        {
            multiplexer = await ConnectionMultiplexer.ConnectAsync(Options);
            return null;
        }
        catch (RedisException error)
        {
            string redis = $"Redis at {EndPointCollection.ToString(Options.EndPoints[0])}";
            string hint = Options.Ssl
                ? "it must serve TLS on that port, with tls-auth-clients no"
                : "check the address, and write rediss:// if it serves TLS";

            // The library calls every failed handshake an authentication failure, even one that was only cut off.
            return error.InnerException switch
            {
                AuthenticationException cause =>
                    throw Refusal($"There is no secure connection to {redis}. {cause.Message}"),
                RedisException => throw Refusal($"Cannot use {redis}: the password is wrong or missing."),
                _ => $"{redis} does not answer. Waiting for it. If it is up, {hint}.",
            };
        }

        static ServiceException Refusal(string message) => new(Fault.Unavailable, message);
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

    public void Dispose() => multiplexer?.Dispose();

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
