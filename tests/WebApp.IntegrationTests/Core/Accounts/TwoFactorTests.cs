using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;

namespace WebApp.IntegrationTests.Accounts;

public sealed class TwoFactorTests(Site site) : IClassFixture<Site>
{
    private const string Settings = "/en/account/two-factor";

    [Fact]
    public async Task Turning_it_on_takes_the_password_and_a_code_and_stores_no_recovery_code()
    {
        var author = await site.NewAuthorAsync();
        await site.ExecuteSqlAsync(
            $"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{author.Email}'""");
        var setup = await author.SubmitAsync(Settings);
        var code = CodeFor(setup.Text("#key"));

        Assert.StartsWith("data:image/png;base64,", setup.Find("img.qr").GetAttribute("src"));
        Assert.Single((await author.PostAsync(setup, new { Code = code, CurrentPassword = "a wrong guess" })).Errors);
        Assert.Single((await author.PostAsync(setup, new { Code = "1", CurrentPassword = Visitor.Password })).Errors);
        var done = await author.PostAsync(setup, new { Code = code, CurrentPassword = Visitor.Password });

        Assert.All([setup, done], page => Assert.Contains("no-store", page.Header("Cache-Control")));
        Assert.Equal(Settings, (await author.PostAsync(setup)).Location);
        await using var scope = site.Services.CreateAsyncScope();
        var stored = string.Concat(await scope.ServiceProvider.GetRequiredService<SiteDb>().UserTokens
            .Select(token => token.Value).ToListAsync(TestContext.Current.CancellationToken));
        bool IsStored(string recovery) => stored.Contains(recovery) || stored.Contains(recovery.Replace("-", ""));
        Assert.Equal(10, done.Texts(".secrets li").Count(recovery => !IsStored(recovery)));
    }

    [Fact]
    public async Task Login_and_the_api_need_a_code_even_after_a_password_reset()
    {
        var (author, key, _) = await EnrolAsync();
        var visitor = site.NewVisitor();
        await visitor.SubmitAsync("/en/account/forgot-password", new { author.Email });
        var resetLink = await Mailbox.TakeLinkFromDiskAsync(site);
        Assert.Contains("changed", (await visitor.SubmitAsync(resetLink, new { Visitor.Password })).Flash);

        var credentials = new { author.Email, Visitor.Password };
        var second = await visitor.SubmitAsync("/en/account/login?returnUrl=/en/write", credentials);

        Assert.False(await visitor.IsSignedInAsync());
        Assert.Equal("/en/write", (await visitor.PostAsync(second, new { Code = CodeFor(key) })).Location);
        Assert.True(await visitor.IsSignedInAsync());
        (await TokenAsync(author)).AssertProblem(401, "twoFactorCode");
        Assert.NotNull((await TokenAsync(author, CodeFor(key))).Json["accessToken"]);
    }

    [Fact]
    public async Task A_recovery_code_works_once_also_when_raced()
    {
        var (author, _, codes) = await EnrolAsync();
        var visitor = site.NewVisitor();

        await visitor.PostAsync(await visitor.LogInAsync(author.Email), new { Code = codes[0].ToLowerInvariant() });

        Assert.True(await visitor.IsSignedInAsync());
        (await TokenAsync(author, recovery: codes[0])).AssertProblem(401, "code is wrong");
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author, recovery: codes[1])).Status);
        var race = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => TokenAsync(author, recovery: codes[2])));
        Assert.InRange(race.Count(page => page.Status != HttpStatusCode.Unauthorized), 0, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_double_click_on_a_recovery_code_lets_in_that_browser_and_no_other(bool overlaps)
    {
        var (author, _, codes) = await EnrolAsync();
        var (visitor, other) = (site.NewVisitor(), site.NewVisitor());
        var page = await visitor.LogInAsync(author.Email);
        var othersPage = await other.LogInAsync(author.Email);
        var values = new { Code = codes[0] };

        var done = await site.DoubleClickAsync(visitor, page, values, overlaps: overlaps);

        Assert.Equal("/en", done.Path);
        Assert.True(await visitor.IsSignedInAsync());
        Assert.Equal("/en", (await visitor.PostAsync(page, values)).Location);
        Assert.Single((await other.PostAsync(othersPage, values)).Errors);
        Assert.Equal(HttpStatusCode.BadRequest, (await other.PostAsync(page, values)).Status);
        Assert.False(await other.IsSignedInAsync());
    }

    [Fact]
    public async Task The_key_outlasts_a_reload_but_not_a_new_password()
    {
        var author = await site.NewAuthorAsync();
        var page = await author.GetAsync(Settings);
        var key = (await site.DoubleClickAsync(author, page, overlaps: true)).Text("#key");

        Assert.Equal(key, (await author.PostAsync(page)).Text("#key"));
        Assert.Equal(key, (await author.SubmitAsync(Settings)).Text("#key"));

        await author.SubmitAsync(
            "/en/account/password", new { CurrentPassword = Visitor.Password, Password = "a new password" });
        Assert.NotEqual(key, (await author.SubmitAsync(Settings)).Text("#key"));
    }

    [Fact]
    public async Task A_double_click_on_turning_it_on_shows_codes_that_work()
    {
        var author = await site.NewAuthorAsync();
        var setup = await author.SubmitAsync(Settings);
        var values = new { Code = CodeFor(setup.Text("#key")), CurrentPassword = Visitor.Password };

        var done = await site.DoubleClickAsync(author, setup, values);

        Assert.Contains("no-store", done.Header("Cache-Control"));
        Assert.True(await author.IsSignedInAsync());
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author, recovery: done.Text(".secrets li"))).Status);
    }

    [Fact]
    public async Task Reloading_the_recovery_codes_keeps_them()
    {
        var (author, _, _) = await EnrolAsync();
        var page = await author.GetAsync(Settings);
        var values = new { CurrentPassword = Visitor.Password };
        var codes = (await author.PostAsync(page, values)).Texts(".secrets li");

        var reloaded = await author.PostAsync(page, values);

        // With one more field it is no double click, like a reload that comes later.
        var reloadedLater = await author.PostAsync(page, new { values.CurrentPassword, Later = true });

        Assert.Equal(codes, reloaded.Texts(".secrets li"));
        Assert.Contains("still work", (await author.FollowAsync(reloadedLater)).Flash);
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author, recovery: codes[0])).Status);
    }

    [Theory]
    [InlineData(4, HttpStatusCode.OK)]
    [InlineData(5, HttpStatusCode.Unauthorized)]
    public async Task Five_wrong_codes_lock_the_account_though_the_password_is_right_each_time(
        int wrong,
        HttpStatusCode status)
    {
        var (author, key, _) = await EnrolAsync();
        var visitor = site.NewVisitor();

        for (var attempt = 0; attempt < wrong; attempt++)
        {
            await ((attempt % 3) switch
            {
                0 => visitor.PostAsync(await visitor.LogInAsync(author.Email), new { Code = "1" }),
                1 => TokenAsync(author, "1"),
                _ => TokenAsync(author, recovery: "AAAA-AAAA-AAAA-AAAA"),
            });
        }

        Assert.Equal(status, (await TokenAsync(author, CodeFor(key))).Status);
        Assert.Equal(status, (await TokenAsync(author, CodeFor(key))).Status);
    }

    [Fact]
    public async Task Replacing_the_codes_and_turning_it_off_take_the_password()
    {
        var (author, _, codes) = await EnrolAsync();
        async Task<Page> TurnOffAsync(string password)
        {
            var page = await author.GetAsync(Settings);
            page.Find("main form").SetAttribute("action", page.Find("[formaction]").GetAttribute("formaction"));
            return await author.PostAsync(page, new { CurrentPassword = password });
        }

        Assert.Single((await author.SubmitAsync(Settings, new { CurrentPassword = "a wrong guess" })).Errors);
        Assert.Single((await TurnOffAsync("a wrong guess")).Errors);
        var renewed = await author.SubmitAsync(Settings, new { CurrentPassword = Visitor.Password });
        var fresh = renewed.Texts(".secrets li");

        (await TokenAsync(author, recovery: codes[0])).AssertProblem(401);
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author, recovery: fresh[0])).Status);
        await TurnOffAsync(Visitor.Password);
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author)).Status);
    }

    [Fact]
    public async Task A_login_begun_before_a_password_change_cannot_be_finished_after_it()
    {
        var (author, key, _) = await EnrolAsync();
        var visitor = site.NewVisitor();
        var secondStep = await visitor.LogInAsync(author.Email);

        var change = new { CurrentPassword = Visitor.Password, Password = "a new password" };
        await author.SubmitAsync("/en/account/password", change);

        Assert.Equal("/en/account/login", (await visitor.PostAsync(secondStep, new { Code = CodeFor(key) })).Location);
        Assert.False(await visitor.IsSignedInAsync());
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task An_operator_can_turn_it_off_for_someone_who_lost_it()
    {
        var (author, _, _) = await EnrolAsync();

        Assert.Equal(0, (await site.RunCommandAsync("2fa", "reset", author.Email)).ExitCode);

        Assert.False(await author.IsSignedInAsync());
        Assert.Equal(HttpStatusCode.OK, (await TokenAsync(author)).Status);
    }

    /// <summary>What an authenticator app shows now.</summary>
    [SuppressMessage("Security", "CA5350", Justification = "RFC 6238 specifies HMAC-SHA1.")]
    private static string CodeFor(string key)
    {
        var bits = key.Replace(" ", "")
            .SelectMany(letter => $"{"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter):B5}");
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        var secret = bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2)).ToArray();
        var hash = HMACSHA1.HashData(secret, step);
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:D6}";
    }

    private async Task<(Visitor Author, string Key, string[] Codes)> EnrolAsync()
    {
        var author = await site.NewAuthorAsync();
        var setup = await author.SubmitAsync(Settings);
        var values = new { Code = CodeFor(setup.Text("#key")), CurrentPassword = Visitor.Password };
        var done = await author.PostAsync(setup, values);
        return (author, setup.Text("#key"), done.Texts(".secrets li"));
    }

    private Task<Page> TokenAsync(Visitor author, string? code = null, string? recovery = null) =>
        site.NewVisitor().SendJsonAsync(
            HttpMethod.Post,
            "/api/token",
            new { author.Email, Visitor.Password, twoFactorCode = code, twoFactorRecoveryCode = recovery });
}
