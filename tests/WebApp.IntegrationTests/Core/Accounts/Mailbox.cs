using System.Buffers;
using System.Collections.Concurrent;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace WebApp.IntegrationTests.Accounts;

/// <summary>
/// A real SMTP server on loopback, which wants a password and offers TLS only if it has a certificate.
/// </summary>
public sealed class Mailbox : IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    /// <param name="tlsOnConnect">TLS from the first byte, instead of after STARTTLS.</param>
    public Mailbox(X509Certificate2? certificate = null, bool tlsOnConnect = false)
    {
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(new Store(this));
        services.Add(new DelegatingUserAuthenticator(
            (user, password) => (user, password) == ("site", "smtp password")));
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint =>
        {
            endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, Port)).AuthenticationRequired();

            // A server that offers TLS takes a password, and so a message, only over TLS.
            endpoint.AllowUnsecureAuthentication(certificate is null);
            if (certificate is not null)
            {
                endpoint.Certificate(certificate).IsSecure(tlsOnConnect);
            }
        });
        _ = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(_stop.Token);
    }

    public int Port { get; } = Loopback.FreePort();

    public ConcurrentQueue<MimeMessage> Messages { get; } = new();

    /// <summary>Answers for the next messages, which are then not kept.</summary>
    public ConcurrentQueue<SmtpReplyCode> Refusals { get; } = new();

    public static string LinkIn(MimeMessage message) =>
        message.TextBody!.Split('\n', StringSplitOptions.TrimEntries)
            .Single(line => line.StartsWith("http", StringComparison.Ordinal));

    /// <summary>Waits for a message in the data directory of a site without SMTP, and takes it out.</summary>
    public static async Task<string> TakeLinkFromDiskAsync(Site site)
    {
        string[] Files() =>
            Directory.Exists(site.Folder["mail"]) ? Directory.GetFiles(site.Folder["mail"], "*.eml") : [];
        await Eventually.TrueAsync(() => Task.FromResult(Files().Length > 0), "a mail on disk");
        var file = Assert.Single(Files());
        using var message = await MimeMessage.LoadAsync(file);
        File.Delete(file);
        return LinkIn(message);
    }

    public Site NewSite() => new()
    {
        ["Mail:Host"] = "127.0.0.1",
        ["Mail:Port"] = $"{Port}",
        ["Mail:From"] = "site@example.test",
        ["Mail:UserName"] = "site",
        ["Mail:Password"] = "smtp password",
        ["Site:PublicUrl"] = "https://public.example.test",
    };

    public async Task<MimeMessage> FirstAsync()
    {
        await Eventually.TrueAsync(() => Task.FromResult(!Messages.IsEmpty), "a mail over SMTP");
        return Messages.First();
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private sealed class Store(Mailbox mailbox) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            if (mailbox.Refusals.TryDequeue(out var refusal))
            {
                return new SmtpResponse(refusal, "Not now");
            }

            var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
            mailbox.Messages.Enqueue(message);
            return SmtpResponse.Ok;
        }
    }
}
