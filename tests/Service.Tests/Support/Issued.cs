using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace JetRecoil.Tests;

/// <summary>A certificate that a test has made, with its key and its issuer.</summary>
internal sealed record Issued(X509Certificate2 Certificate, Issued? Issuer)
{
    public static Issued Root { get; } = Make("Test root", null, isAuthority: true);

    public static Issued Intermediate { get; } = Make("Test intermediate", Root, isAuthority: true);

    /// <summary>As a server sends it: without the root.</summary>
    public IEnumerable<X509Certificate2> Chain =>
        Issuer?.Issuer is null ? [Certificate] : [Certificate, .. Issuer.Chain];

    /// <summary>It is valid for two days, around so many days from today.</summary>
    public static Issued Make(string name, Issued? issuer, int days = 0, bool isAuthority = false)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
        if (!isAuthority)
        {
            var hosts = new SubjectAlternativeNameBuilder();
            if (IPAddress.TryParse(name, out IPAddress? address))
            {
                hosts.AddIpAddress(address);
            }
            else
            {
                hosts.AddDnsName(name);
            }

            request.CertificateExtensions.Add(hosts.Build());
        }

        DateTimeOffset middle = DateTimeOffset.UtcNow.AddDays(days);
        X509Certificate2 signed = request.Create(
            issuer?.Certificate.SubjectName ?? request.SubjectName,
            X509SignatureGenerator.CreateForECDsa(issuer?.Certificate.GetECDsaPrivateKey() ?? key),
            middle.AddDays(-1),
            middle.AddDays(1),
            Guid.NewGuid().ToByteArray()
        );
        return new(signed.CopyWithPrivateKey(key), issuer);
    }

    /// <summary>Writes cert.pem and key.pem, and the root as root.pem.</summary>
    public void WriteTo(Scratch scratch)
    {
        scratch.Write("cert.pem", string.Join('\n', Chain.Select(link => link.ExportCertificatePem())));
        scratch.Write("key.pem", Certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        scratch.Write("root.pem", Root.Certificate.ExportCertificatePem());
    }
}
