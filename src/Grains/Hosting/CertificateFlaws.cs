using System.Security.Cryptography.X509Certificates;

namespace JetRecoil.Grains;

/// <summary>The words for a server's certificate, in its own log and in its clients' errors. The names in it are others' text.</summary>
internal static class CertificateFlaws
{
    /// <param name="chain">The server's own, and then those that vouch for it.</param>
    public static IEnumerable<string> OfDates(IEnumerable<X509Certificate2> chain)
    {
        DateTime now = DateTime.UtcNow;
        foreach ((int place, X509Certificate2 link) in chain.Index())
        {
            string which = place == 0 ? "Its certificate" : $"The certificate of its issuer {NameOf(link)}";
            (DateTime start, DateTime end) = (link.NotBefore.ToUniversalTime(), link.NotAfter.ToUniversalTime());
            if (now > end)
            {
                yield return $"{which} expired on {end:u}, and must be renewed.";
            }
            else if (now < start)
            {
                yield return $"{which} is not yet valid: it begins on {start:u}. Check this machine's clock.";
            }
        }
    }

    public static string OfHost(X509Certificate2 own, string host) =>
        $"Its certificate is for {HostsOf(own)}, and not for the host name {host}.";

    public static string HostsOf(X509Certificate2 own)
    {
        string[] hosts =
        [
            .. own
                .Extensions.OfType<X509SubjectAlternativeNameExtension>()
                .SelectMany(names =>
                    names.EnumerateDnsNames().Concat(names.EnumerateIPAddresses().Select(address => $"{address}"))
                ),
        ];
        return hosts is [] ? NameOf(own) : SpecProblem.Printable(string.Join(", ", hosts), 300);
    }

    public static string NameOf(X509Certificate2 certificate) =>
        SpecProblem.Quote(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: false));

    public static string IssuerOf(X509Certificate2 certificate) =>
        SpecProblem.Quote(certificate.GetNameInfo(X509NameType.SimpleName, forIssuer: true));
}
