using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace WebApp.IntegrationTests.Accounts;

/// <summary>Mail that depends on the process's own ports and trusted authorities.</summary>
[Trait("Speed", "Slow")]
public sealed class MailProcessTests
{
    [Fact]
    public async Task A_link_names_the_port_for_pages_and_not_the_one_for_grpc()
    {
        await using var site = new Site
        {
            ["Accounts:RequireConfirmedEmail"] = "true",
            ["Kestrel:Endpoints:Grpc:Url"] = "http://127.0.0.1:0",
            ["Kestrel:Endpoints:Grpc:Protocols"] = "Http2",
            ["Kestrel:Endpoints:Pages:Url"] = "http://127.0.0.1:0",
        };
        await using var server = new ServerProcess(SiteCommands.Assembly, [.. site.Arguments]);
        await Eventually.TrueAsync(() => Task.FromResult(server.Output.Contains("Application started")), "the start");
        var pages = new Uri(server.Output.Split("Now listening on: ")[2].Split('\n')[0]);
        var author = new Visitor(Visitor.Sockets(), pages);

        await author.RegisterAsync();

        Assert.StartsWith($"{pages}en/account/confirm-email?", await Mailbox.TakeLinkFromDiskAsync(site));
    }

    [Theory]
    [InlineData("StartTls", true, "false", true)]
    [InlineData("StartTls", true, null, false)]
    [InlineData("StartTls", false, "false", false)]
    [InlineData("SslOnConnect", true, "false", true)]
    [InlineData("SslOnConnect", false, "false", false)]
    public async Task Mail_goes_over_tls_to_a_company_server_with_a_trusted_authority_and_no_revocation_check(
        string security, bool isTrusted, string? check, bool arrives)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can one process be told whom to trust.");
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=Company", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        using var certificate = IssueForLoopback(authority);
        using var mailbox = new Mailbox(certificate, tlsOnConnect: security == "SslOnConnect");
        await using var site = mailbox.NewSite();
        site["Accounts:RequireConfirmedEmail"] = "true";
        site["Mail:Security"] = security;
        site["Mail:CheckCertificateRevocation"] = check;
        var start = ServerProcess.Describe(SiteCommands.Assembly, site.Arguments);
        if (isTrusted)
        {
            start.Environment["SSL_CERT_FILE"] = site.Folder.Write("company.pem", authority.ExportCertificatePem());
        }

        await using var server = new ServerProcess(start);
        await (await server.NewVisitorAsync()).RegisterAsync();

        await Eventually.TrueAsync(
            () => Task.FromResult(!mailbox.Messages.IsEmpty || server.Output.Contains("SslHandshakeException")),
            "an attempt");
        Assert.Equal(arrives, !mailbox.Messages.IsEmpty);
    }

    private static X509Certificate2 IssueForLoopback(X509Certificate2 authority)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=relay", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var issued = request.Create(authority, authority.NotBefore, authority.NotAfter, serialNumber: [1]);
        return issued.CopyWithPrivateKey(key);
    }
}
