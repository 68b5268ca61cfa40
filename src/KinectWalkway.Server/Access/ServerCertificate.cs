using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using KinectWalkway.Core;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Records;

namespace KinectWalkway.Server.Access;

/// <summary>The server's self-signed certificate. Clients pin it, so it needs no authority.</summary>
public static class ServerCertificate
{
    private const int ValidYears = 20;
    private const string ServerAuthenticationOid = "1.3.6.1.5.5.7.3.1";

    /// <param name="secretPath">Gets the certificate with its key.</param>
    /// <param name="publicPath">
    /// Gets the certificate alone, for clients that take a root certificate rather than a pin.
    /// </param>
    /// <returns>The SHA-256 to pin.</returns>
    public static string Create(string host, string secretPath, string publicPath, TimeProvider time)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (var name in new[] { host, ServerSettings.Loopback, IPAddress.Loopback.ToString() }.Distinct())
        {
            if (IPAddress.TryParse(name, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(name);
            }
        }

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=KinectWalkway", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid(ServerAuthenticationOid)], critical: false)
        );
        using var certificate = request.CreateSelfSigned(
            time.GetUtcNow().AddDays(-1),
            time.GetUtcNow().AddYears(ValidYears)
        );
        OwnerOnly.WriteText(secretPath, $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}\n");
        File.WriteAllText(publicPath, $"{certificate.ExportCertificatePem()}\n");
        return certificate.GetCertHashString(HashAlgorithmName.SHA256);
    }

    /// <summary>
    /// The file that the settings name, or else the one with which their data folder has been secured. Null if the
    /// folder is open.
    /// </summary>
    public static string? PathFor(ServerSettings settings)
    {
        if (settings.Certificate is not null)
        {
            return settings.Certificate;
        }

        var own = Path.Combine(settings.Data, FolderFiles.Certificate);
        if (File.Exists(own))
        {
            return own;
        }

        // Deleting the tokens too is how a folder is opened on purpose.
        var hasTokens = File.Exists(Path.Combine(settings.Data, FolderFiles.Tokens));
        return hasTokens ? FolderFiles.FindLastSetting(settings.Data, "certificate") : null;
    }

    public static X509Certificate2 Load(string path)
    {
        try
        {
            // Windows cannot serve with a key that exists only in memory, as one read from PEM does.
            using var read = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception error)
            when (error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"{path}: a PEM file with a certificate and its private key is needed. {error.Message}",
                error
            );
        }
    }
}
