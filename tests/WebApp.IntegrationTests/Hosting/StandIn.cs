using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace WebApp.IntegrationTests.Hosting;

/// <summary>A loopback server that plays an outside service.</summary>
public static class StandIn
{
    public static async Task<WebApplication> StartAsync(RequestDelegate answer, TestCertificate? certificate = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listener =>
        {
            if (certificate is not null)
            {
                // Through PKCS #12, because TLS on Windows cannot use a key that was read from PEM.
                using var pem = X509Certificate2.CreateFromPemFile(certificate.PemFile, certificate.KeyFile);
                listener.UseHttps(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null));
            }
        }));
        var app = builder.Build();
        app.Run(answer);
        await app.StartAsync();
        return app;
    }
}
