using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;

namespace JetRecoil.Cli;

/// <summary>The flags by which a process joins a cluster.</summary>
internal sealed class ClusterFlags
{
    public const string AuthorityFlag = "--redis-ca-certificate";

    private const string PasswordVariable = "JETRECOIL_REDIS_PASSWORD";
    private const string AuthorityVariable = "JETRECOIL_REDIS_CA_CERTIFICATE";

    private readonly Option<string> redis = new("--redis")
    {
        Description =
            $"The cluster's Redis: HOST:PORT, or for TLS rediss://HOST:PORT. Its password is {PasswordVariable}.",
        HelpName = "CONNECTION",
    };
    private readonly Option<string> authority = new(AuthorityFlag)
    {
        Description = $"A PEM file to trust for rediss://; by default {AuthorityVariable}.",
        HelpName = "FILE",
    };

    private readonly Option<string> advertise = new("--advertise")
    {
        Description = "The address at which other silos reach this one; by default the one that leads to Redis.",
        HelpName = "HOST",
    };
    private readonly Option<int> port = CommonOptions.Number(
        "--silo-port",
        "The port for other silos; 0 takes a free one.",
        0,
        0,
        IPEndPoint.MaxPort
    );
    private readonly Option<int> advertisedPort = CommonOptions.Number(
        "--advertised-port",
        "The port that other silos call, if it is forwarded to --silo-port.",
        0,
        0,
        IPEndPoint.MaxPort
    );
    private readonly Option<double> lease = CommonOptions.Number(
        "--lease",
        "Seconds until a silent worker's chunk is lent again.",
        ClusterTiming.Default.Lease.TotalSeconds,
        2,
        3600
    );
    private readonly Option<double> probe = CommonOptions.Number(
        "--probe-timeout",
        "Seconds per probe; a silo that misses three is declared dead.",
        ClusterTiming.Default.Probe.TotalSeconds,
        1,
        600
    );

    /// <param name="command">The command.</param>
    /// <param name="leasesAlone">Whether it gives out leases even without Redis.</param>
    public ClusterFlags(Command command, bool leasesAlone)
    {
        Option[] others = [authority, advertise, port, advertisedPort, lease, probe];
        Array.ForEach([redis, .. others], command.Add);
        command.Validators.Add(result =>
        {
            if (
                result.GetResult(redis) is null
                && others
                    .Except(leasesAlone ? [lease] : [])
                    .FirstOrDefault(option => result.GetResult(option) is { Implicit: false })
                    is { } stray
            )
            {
                result.AddError($"{stray.Name} needs --redis.");
            }
        });
    }

    public bool IsGiven(ParseResult parsed) => parsed.GetValue(redis) is not null;

    public ClusterTiming Timing(ParseResult parsed) =>
        new(TimeSpan.FromSeconds(parsed.GetValue(lease)), TimeSpan.FromSeconds(parsed.GetValue(probe)));

    /// <returns>The connection, which must outlast the host.</returns>
    public RedisStore AddSilo(IServiceCollection services, ParseResult parsed, string role, int workers)
    {
        var endpoint = new SiloEndpoint(
            Address(parsed.GetValue(advertise)),
            NullIfZero(parsed.GetValue(port)),
            NullIfZero(parsed.GetValue(advertisedPort))
        );
        string? file = parsed.GetValue(authority) ?? Secrets.Variable(AuthorityVariable);
        var trust = new ServerTrust(AuthorityFlag, file is null ? null : Certificates.Authorities(AuthorityFlag, file));
        var store = new RedisStore(
            CommonOptions.Checked("--redis", () =>
                RedisStore.Parse(parsed.GetRequiredValue(redis), Secrets.Read(PasswordVariable), trust)
            )
        );
        if (parsed.GetValue(authority) is not null && !store.Options.Ssl)
        {
            throw new BadInputException($"{AuthorityFlag} would not be used. Write --redis rediss://HOST:PORT.");
        }

        services.AddRedisSilo(store, endpoint, role, workers, Timing(parsed));
        return store;
    }

    private static int? NullIfZero(int value) => value == 0 ? null : value;

    private static IPAddress? Address(string? host)
    {
        try
        {
            return host is null
                ? null
                : Dns.GetHostAddresses(host)
                    .OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork)
                    .First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new BadInputException(
                $"--advertise: {SpecProblem.Quote(host!)} is not an address that other silos could call."
            );
        }
    }
}
