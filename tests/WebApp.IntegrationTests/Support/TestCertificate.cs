using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace WebApp.IntegrationTests.Support;

/// <summary>A self-signed certificate for loopback, as files, and a client handler that trusts it alone.</summary>
public sealed class TestCertificate : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _thumbprint;

    public TestCertificate()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var now = DateTimeOffset.UtcNow;
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        _thumbprint = certificate.Thumbprint;
        PemFile = _folder.Write("certificate.pem", certificate.ExportCertificatePem());
        KeyFile = _folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
    }

    public string PemFile { get; }

    public string KeyFile { get; }

    public SocketsHttpHandler TrustingHandler()
    {
        var handler = Visitor.Sockets();
        handler.SslOptions.RemoteCertificateValidationCallback =
            (_, presented, _, _) => presented?.GetCertHashString() == _thumbprint;
        return handler;
    }

    public void Dispose() => _folder.Dispose();
}
