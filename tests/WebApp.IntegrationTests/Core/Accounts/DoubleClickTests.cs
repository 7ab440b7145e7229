namespace WebApp.IntegrationTests.Accounts;

public sealed class DoubleClickTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_email_change_link_reports_success_and_keeps_its_user_signed_in(bool overlaps)
    {
        site.CheckCookiesOnEveryRequest();
        var user = await site.NewAuthorAsync();
        var page = await AskForNewEmailAsync(user);

        var done = await site.DoubleClickAsync(user, page, overlaps: overlaps);

        Assert.Equal("Your email is changed.", done.Flash);
        Assert.True(await user.IsSignedInAsync());
    }

    [Fact]
    public async Task A_suspended_user_cannot_use_the_email_change_link()
    {
        var user = await site.NewAuthorAsync();
        var page = await AskForNewEmailAsync(user);

        await site.ExecuteSqlAsync($"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{user.Email}'""");

        Assert.Equal(HttpStatusCode.Forbidden, (await user.PostAsync(page)).Status);
    }

    [Theory]
    [InlineData("/en/account/password", "form[action$=password]", "Your password is changed.")]
    [InlineData("/en/account/password", "form[action$=everywhere]", "You are signed out everywhere.")]
    [InlineData("/en/account/data", "form[action$=delete]", "Your account and everything in it are deleted.")]
    public async Task A_form_that_ends_its_own_cookie_reports_success(string path, string form, string message)
    {
        site.CheckCookiesOnEveryRequest();
        var user = await site.NewAuthorAsync();
        var values = new { CurrentPassword = Visitor.Password, Password = "a new password" };

        var done = await site.DoubleClickAsync(user, await user.GetAsync(path), values, form);

        Assert.Equal(message, done.Flash);
    }

    [Fact]
    public async Task A_browser_that_was_logged_out_cannot_send_such_a_form()
    {
        var user = await site.NewAuthorAsync();
        var otherBrowser = site.NewVisitor();
        await otherBrowser.LogInAsync(user.Email);
        var page = await otherBrowser.GetAsync("/en/account/password");
        await user.SubmitAsync("/en/account/password", form: "form[action$=everywhere]");

        await otherBrowser.PostAsync(page, new { CurrentPassword = Visitor.Password, Password = "a new password" });

        Assert.False(await otherBrowser.IsSignedInAsync());
        Assert.Empty((await user.LogInAsync(user.Email)).Errors);
    }

    [Theory]
    [InlineData("/en/account/forgot-password", "Your password is changed.")]
    [InlineData("/en/account/resend-confirmation", "Your email is confirmed. You can log in.")]
    public async Task A_mailed_link_reports_success_and_is_then_used_up(string path, string message)
    {
        var user = await site.NewAuthorAsync();
        var visitor = site.NewVisitor();
        await visitor.SubmitAsync(path, new { user.Email });
        var page = await visitor.GetAsync(await Mailbox.TakeLinkFromDiskAsync(site));

        var done = await site.DoubleClickAsync(visitor, page, new { Password = "a new password" });
        var later = await visitor.FollowAsync(await visitor.PostAsync(page, new { Password = "another password" }));

        Assert.Equal(message, done.Flash);
        Assert.Contains("used", later.Flash);
    }

    private async Task<Page> AskForNewEmailAsync(Visitor user)
    {
        var values = new { Email = $"{Unique.Word()}@example.test", CurrentPassword = Visitor.Password };
        await user.SubmitAsync("/en/account/email", values);
        return await user.GetAsync(await Mailbox.TakeLinkFromDiskAsync(site));
    }
}
