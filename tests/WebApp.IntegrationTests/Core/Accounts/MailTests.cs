using System.Net.Sockets;

namespace WebApp.IntegrationTests.Accounts;

public sealed class MailTests
{
    private const string Forgot = "/en/account/forgot-password";

    [Fact]
    public async Task A_reset_link_comes_over_smtp_from_the_public_url_works_once_and_is_not_repeated()
    {
        using var mailbox = new Mailbox();
        await using var site = mailbox.NewSite();
        var (author, visitor) = (await site.NewAuthorAsync(), site.NewVisitor("http://other.example.test"));

        var unknown = await visitor.SubmitAsync("/es/account/forgot-password", new { Email = "nobody@example.test" });
        var known = await visitor.SubmitAsync("/es/account/forgot-password", new { author.Email });

        Assert.Equal((unknown.Status, unknown.Path, unknown.Flash), (known.Status, known.Path, known.Flash));
        var mail = await mailbox.FirstAsync();
        Assert.Equal((author.Email, "Restablece tu contraseña"), (mail.To.Mailboxes.Single().Address, mail.Subject));
        var link = Mailbox.LinkIn(mail);
        Assert.StartsWith("https://public.example.test/es/account/reset-password?", link);
        var form = await visitor.GetAsync(new Uri(link).PathAndQuery);
        Assert.Contains("no-store", form.Header("Cache-Control"));
        Assert.False(form.Has("[href*=token i], [action*=token i]"));

        Assert.Single((await visitor.PostAsync(form, new { Password = "short" })).Errors);
        var changed = await visitor.PostAsync(form, new { Password = "a new password" });
        Assert.Equal("/es/account/login", changed.Location);
        var secondTry = await visitor.PostAsync(form, new { Password = "a second try" });
        Assert.Equal("/es/account/forgot-password", secondTry.Location);

        Assert.False(await author.IsSignedInAsync());
        await visitor.LogInAsync(author.Email, "a new password");
        Assert.True(await visitor.IsSignedInAsync());
        Assert.DoesNotContain(site.Logs.Lines, line => line.Message.Contains(link[^40..]));
    }

    [Fact]
    public async Task Without_smtp_mail_goes_to_disk_and_links_to_the_listening_address()
    {
        await using var site = new KestrelSite { ["PathBase"] = "/base" };
        var author = await site.NewAuthorAsync();

        var visitor = site.NewVisitor();
        visitor.Client.DefaultRequestHeaders.Host = "other.example.test";
        await visitor.SubmitAsync(Forgot, new { author.Email });

        var link = await Mailbox.TakeLinkFromDiskAsync(site);
        Assert.StartsWith($"{site.Address}base/en/account/reset-password?", link);
        Assert.True((await site.NewVisitor().GetAsync(link)).Has("#Password"));
    }

    [Theory]
    [InlineData("Mail:Password", "not the password")]
    [InlineData("Mail:Security", "StartTls")]
    public async Task A_failure_to_send_is_logged_and_loses_no_account(string key, string value)
    {
        using var mailbox = new Mailbox();
        await using var site = mailbox.NewSite();
        (site[key], site["Accounts:RequireConfirmedEmail"]) = (value, "true");

        var author = await site.NewAuthorAsync();

        await Eventually.TrueAsync(
            () => Task.FromResult(site.Logs.Lines.Any(line => line.Message.Contains("could not be sent"))),
            "the log");
        Assert.Empty(mailbox.Messages);
        Assert.Contains("already exists", (await author.RegisterAsync()).Errors.Single());
    }

    [Fact]
    public async Task The_response_does_not_wait_for_a_silent_smtp_server()
    {
        using var mailbox = new Mailbox();
        await using var site = mailbox.NewSite();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        site["Mail:Port"] = $"{((IPEndPoint)silent.LocalEndpoint).Port}";
        var author = await site.NewAuthorAsync();

        Assert.Contains("on its way", (await site.NewVisitor().SubmitAsync(Forgot, new { author.Email })).Flash);

        using var waiting = await silent.AcceptTcpClientAsync(TestContext.Current.CancellationToken);
        Assert.DoesNotContain(site.Logs.Lines, line => line.Message.Contains("could not be sent"));
    }

    [Fact]
    public async Task An_address_cannot_add_a_header_or_a_recipient()
    {
        using var mailbox = new Mailbox();
        await using var site = mailbox.NewSite();
        site["Accounts:RequireConfirmedEmail"] = "true";

        string[] emails =
            ["a@example.test\r\nBcc: b", "a@example.test, b", "Click here <a@example.test>", "good@example.test"];
        foreach (var email in emails)
        {
            var values = new { Email = email, Visitor.Password, DisplayName = "A\r\nBcc: b" };
            await site.NewVisitor().SubmitAsync("/en/account/register", values);
        }

        var mail = await mailbox.FirstAsync();
        Assert.Equal("good@example.test", mail.To.ToString());
        Assert.DoesNotContain("Bcc:", mail.ToString());
    }

    [Fact]
    public async Task Where_confirmation_is_required_neither_login_nor_the_api_works_before_it()
    {
        await using var site = new Site { ["Accounts:RequireConfirmedEmail"] = "true" };
        var author = await site.NewAuthorAsync();
        await Mailbox.TakeLinkFromDiskAsync(site);
        await author.SubmitAsync("/en/account/resend-confirmation", new { author.Email });
        var link = await Mailbox.TakeLinkFromDiskAsync(site);
        var form = await author.GetAsync(link);
        await author.PostAsync(form, new { Token = "mangled" });

        Assert.False(await author.IsSignedInAsync());
        Assert.Contains("not confirmed", (await author.LogInAsync(author.Email)).Errors.Single());
        var credentials = new { author.Email, Visitor.Password };
        var refused = await author.SendJsonAsync(HttpMethod.Post, "/api/token", credentials);
        refused.AssertProblem(401, "not confirmed");

        Assert.Contains("is confirmed", (await author.SubmitAsync(link)).Flash);
        Assert.Contains("used", (await author.SubmitAsync(link)).Flash);
        await author.LogInAsync(author.Email);
        Assert.True(await author.IsSignedInAsync());
    }

    [Fact]
    public async Task Asking_for_links_is_rate_limited()
    {
        await using var site = new Site { ["RateLimits:Enabled"] = "true", ["RateLimits:SignIn"] = "1" };
        var visitor = site.NewVisitor();

        Assert.Equal(HttpStatusCode.OK, (await visitor.SubmitAsync(Forgot, new { visitor.Email })).Status);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await visitor.SubmitAsync(Forgot, new { visitor.Email })).Status);
        var resent = await visitor.SubmitAsync("/en/account/resend-confirmation", new { visitor.Email });
        Assert.Equal(HttpStatusCode.TooManyRequests, resent.Status);
    }

    [Theory]
    [InlineData("Site:PublicUrl", "")]
    [InlineData("Mail:Host", "smtp://localhost")]
    [InlineData("Mail:Port", "0")]
    [InlineData("Mail:From", "")]
    [InlineData("Mail:HourlyLimit", "0")]
    [InlineData("Mail:CheckCertificateRevocation", "maybe")]
    [InlineData("Mail:Password", "")]
    [InlineData("Mail:Security", "maybe")]
    [InlineData("Accounts:RegistrationOpen", "maybe")]
    public async Task A_wrong_or_missing_setting_stops_start_up_with_its_name(string key, string value)
    {
        using var mailbox = new Mailbox();
        await using var site = mailbox.NewSite();
        site[key] = value;

        Assert.Contains(key, Assert.ThrowsAny<Exception>(() => site.NewVisitor()).Message);
    }
}
