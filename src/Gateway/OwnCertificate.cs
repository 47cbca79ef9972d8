using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace JetRecoil.Gateway;

/// <summary>Says at the start what clients will hold against the gateway's certificate. It starts all the same.</summary>
internal static partial class OwnCertificate
{
    public static void Report(X509Certificate2Collection chain, string[] urls, ILogger log)
    {
        X509Certificate2 own = chain[0];
        (string hosts, string issuer) = (CertificateFlaws.HostsOf(own), CertificateFlaws.IssuerOf(own));
        LogCertificate(log, hosts, issuer, own.NotAfter.ToUniversalTime());
        IEnumerable<string> wrongHosts =
            from address in urls.Select(BindingAddress.Parse)
            let host = address.Host.Trim('[', ']')
            where address.Scheme == "https" && IsOneHost(host) && !own.MatchesHostname(host)
            select CertificateFlaws.OfHost(own, host);
        foreach (string flaw in CertificateFlaws.OfDates(chain).Concat(wrongHosts))
        {
            LogFlaw(log, flaw);
        }
    }

    /// <summary>A gateway that listens everywhere cannot know by which name it is called.</summary>
    private static bool IsOneHost(string host) =>
        host is not ("0.0.0.0" or "::") && Uri.CheckHostName(host) != UriHostNameType.Unknown;

    [LoggerMessage(LogLevel.Information, "The certificate is for {Hosts}, from {Issuer}, and ends on {End:u}")]
    private static partial void LogCertificate(ILogger log, string hosts, string issuer, DateTime end);

    [LoggerMessage(LogLevel.Warning, "Clients may refuse this gateway. {Flaw}")]
    private static partial void LogFlaw(ILogger log, string flaw);
}
