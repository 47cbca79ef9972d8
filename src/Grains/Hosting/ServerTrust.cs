using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace JetRecoil.Grains;

/// <summary>Which certificates a client takes from a gateway or from Redis, and what is wrong with any other.</summary>
/// <param name="flag">The flag that names the authorities.</param>
/// <param name="authorities">Trusted in place of the system's.</param>
internal sealed class ServerTrust(string flag, X509Certificate2Collection? authorities = null)
{
    private const X509ChainStatusFlags Unanchored =
        X509ChainStatusFlags.PartialChain | X509ChainStatusFlags.UntrustedRoot;

    /// <summary>With these, a handshake throws an <see cref="AuthenticationException"/> that names each flaw.</summary>
    public SslClientAuthenticationOptions Options()
    {
        var options = new SslClientAuthenticationOptions { RemoteCertificateValidationCallback = Verify };
        if (authorities is not null)
        {
            options.CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            options.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        return options;
    }

    /// <summary>It throws rather than return false, after which the cause would be lost.</summary>
    public bool Verify(object sender, X509Certificate? _, X509Chain? chain, SslPolicyErrors errors) =>
        errors == SslPolicyErrors.None
            ? true
            : throw new AuthenticationException(
                string.Join(' ', Flaws(((SslStream)sender).TargetHostName, chain, errors))
            );

    private IEnumerable<string> Flaws(string host, X509Chain? chain, SslPolicyErrors errors)
    {
        if (chain?.ChainElements.Select(element => element.Certificate).ToArray() is not [var own, ..] all)
        {
            return ["It sends no certificate."];
        }

        return
        [
            .. CertificateFlaws.OfDates(all),
            .. errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
                ? [CertificateFlaws.OfHost(own, host)]
                : Array.Empty<string>(),
            .. chain
                .ChainStatus.Where(status => status.Status != X509ChainStatusFlags.NotTimeValid)
                .Select(status =>
                    (status.Status & Unanchored) != 0
                        ? Distrust(all)
                        : $"Its certificate is refused: {status.StatusInformation.Trim().TrimEnd('.')}."
                )
                .Distinct(),
        ];
    }

    private string Distrust(X509Certificate2[] chain)
    {
        string root = CertificateFlaws.IssuerOf(chain[^1]);
        bool endsInRoot = chain[^1].Subject == chain[^1].Issuer;
        if (chain.Intersect(authorities ?? []).FirstOrDefault(link => link.Subject != link.Issuer) is { } given)
        {
            string what = given.Equals(chain[0]) ? "the server's own certificate" : "an intermediate certificate";
            return $"{flag} holds {what}, {CertificateFlaws.NameOf(given)}, and not the root. Give that of {root}.";
        }

        return (chain is [_] && endsInRoot ? "Its certificate is self-signed" : $"Its certificate comes from {root}")
            + (
                authorities is null
                    ? $", and is not trusted here. To trust it, give {flag}."
                    : $", and the file in {flag} does not vouch for it."
            )
            + (endsInRoot ? "" : " If that issuer is not the root, the server must send the issuer's certificate too.");
    }
}
