using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace JetRecoil.Cli;

/// <summary>Reads the user's certificate files.</summary>
internal static class Certificates
{
    public const string PasswordVariable = "JETRECOIL_CERTIFICATE_PASSWORD";

    /// <summary>A PEM or PKCS #12 file: the certificate with its key first, and then the rest of its chain.</summary>
    public static X509Certificate2Collection OfServer(string path, string? keyPath)
    {
        string? password = Secrets.Read(PasswordVariable);
        string text = CommonOptions.FromUsersFile("--certificate", path, File.ReadAllText);
        string key =
            keyPath is null ? text : CommonOptions.FromUsersFile("--certificate-key", keyPath, File.ReadAllText);
        try
        {
            X509Certificate2Collection all = PemEncoding.TryFind(text, out _)
                ? [WithKey(text, key, password), .. InPem(text).Skip(1)]
                : X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password);
            return all.Any(certificate => certificate.HasPrivateKey)
                ? [.. all.OrderByDescending(certificate => certificate.HasPrivateKey)]
                : throw new CryptographicException("It holds no private key.");
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                $"--certificate: {path} cannot be used: {error.Message.TrimEnd('.')}. It must be PEM, with its key in it or "
                    + $"in --certificate-key, or PKCS #12. A password goes in {PasswordVariable}."
            );
        }
    }

    public static X509Certificate2Collection Authorities(string flag, string path)
    {
        try
        {
            return InPem(CommonOptions.FromUsersFile(flag, path, File.ReadAllText))
                is { Count: > 0 } found
                ? found
                : throw new CryptographicException();
        }
        catch (CryptographicException)
        {
            throw new BadInputException($"{flag}: {path} holds no certificate in PEM.");
        }
    }

    /// <summary>Windows serves only from a key that has been through PKCS #12.</summary>
    private static X509Certificate2 WithKey(string certificate, string key, string? password)
    {
        using X509Certificate2 paired = password is null
            ? X509Certificate2.CreateFromPem(certificate, key)
            : X509Certificate2.CreateFromEncryptedPem(certificate, key, password);
        return X509CertificateLoader.LoadPkcs12(paired.Export(X509ContentType.Pkcs12), null);
    }

    private static X509Certificate2Collection InPem(string text)
    {
        X509Certificate2Collection found = [];
        found.ImportFromPem(text);
        return found;
    }
}
