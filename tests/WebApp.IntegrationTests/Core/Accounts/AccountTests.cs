using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using WebApp.Data;

namespace WebApp.IntegrationTests.Accounts;

public sealed class AccountTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Register_log_out_and_log_in_again()
    {
        var user = await site.NewAuthorAsync();
        Assert.True(await user.IsSignedInAsync());

        Assert.Equal("You are signed out.", (await user.LogOutAsync()).Flash);
        Assert.False(await user.IsSignedInAsync());

        await user.LogInAsync(user.Email.ToUpperInvariant());
        Assert.True(await user.IsSignedInAsync());
    }

    [Fact]
    public async Task A_refused_registration_keeps_what_was_typed_except_the_password()
    {
        var first = await site.NewAuthorAsync();

        var second = new { first.Email, Visitor.Password, DisplayName = "Second" };
        var page = await site.NewVisitor().SubmitAsync("/en/account/register", second);

        Assert.Equal(["An account with that email already exists."], page.Errors);
        Assert.Equal("Second", page.Find("#DisplayName").GetAttribute("value"));
        Assert.DoesNotContain(Visitor.Password, page.Body);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_the_account()
    {
        var email = (await site.NewAuthorAsync()).Email;
        var guesser = site.NewVisitor();
        for (var attempt = 1; attempt < 5; attempt++)
        {
            var refused = await guesser.LogInAsync(email, "a wrong guess");
            Assert.Equal(["The email or the password is wrong."], refused.Errors);
        }

        await guesser.LogInAsync(email, "a wrong guess");

        Assert.StartsWith("Too many failed attempts", (await guesser.LogInAsync(email)).Errors.Single());
        Assert.False(await guesser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_changed_password_replaces_the_old_one_and_signs_other_browsers_out()
    {
        await using var own = new Site();
        own.CheckCookiesOnEveryRequest();
        var user = await own.NewAuthorAsync();
        var other = own.NewVisitor();
        await other.LogInAsync(user.Email);

        var wrongGuess = new { CurrentPassword = "a wrong guess", Password = "a new password" };
        var refused = await user.SubmitAsync("/en/account/password", wrongGuess);
        var change = new { CurrentPassword = Visitor.Password, Password = "a new password" };
        await user.SubmitAsync("/en/account/password", change);

        Assert.Equal(["That is not your current password."], refused.Errors);
        Assert.Equal((true, false), (await user.IsSignedInAsync(), await other.IsSignedInAsync()));
        Assert.NotEmpty((await other.LogInAsync(user.Email)).Errors);
        Assert.Empty((await other.LogInAsync(user.Email, "a new password")).Errors);
    }

    [Fact]
    public async Task Guessing_the_current_password_locks_the_account_too()
    {
        var user = await site.NewAuthorAsync();
        for (var attempt = 0; attempt < 5; attempt++)
        {
            var wrongGuess = new { CurrentPassword = "a wrong guess", Password = "a new password" };
            await user.SubmitAsync("/en/account/password", wrongGuess);
        }

        var change = new { CurrentPassword = Visitor.Password, Password = "a new password" };
        var page = await user.SubmitAsync("/en/account/password", change);

        Assert.StartsWith("Too many failed attempts", page.Errors.Single());
    }

    [Theory]
    [InlineData("/en/about", true)]
    [InlineData("/health/live", false)]
    [InlineData("/css/site.css", false)]
    public async Task An_old_cookie_is_renewed_only_where_it_is_checked(string path, bool renewed)
    {
        var author = await site.NewAuthorAsync();
        var cookie = author.Cookies.GetAllCookies().Single(cookie => cookie.Name.Contains("Identity"));
        var format = site.Services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>()
            .Get(IdentityConstants.ApplicationScheme)
            .TicketDataFormat;
        var ticket = format.Unprotect(cookie.Value)!;
        ticket.Properties.IssuedUtc = DateTimeOffset.UtcNow.AddDays(-10);
        ticket.Properties.ExpiresUtc = DateTimeOffset.UtcNow.AddDays(4);

        var page = await site.NewVisitor().GetAsync(path, ("Cookie", $"{cookie.Name}={format.Protect(ticket)}"));

        Assert.Equal(renewed, page.Header("Set-Cookie")?.Contains(cookie.Name) == true);
    }

    [Theory]
    [InlineData("/en/write?a=b", "/en/write?a=b")]
    [InlineData("/en/articles?q=ñ", "/en/articles?q=%C3%B1")]
    [InlineData("https://example.test", "/en")]
    [InlineData("//example.test", "/en")]
    [InlineData("/\\example.test", "/en")]
    [InlineData("/\t/example.test", "/en")]
    [InlineData("~//example.test", "/en")]
    public async Task A_return_url_never_leaves_the_site(string returnUrl, string target)
    {
        var email = (await site.NewAuthorAsync()).Email;
        var visitor = site.NewVisitor();
        var query = "?returnUrl=" + Uri.EscapeDataString(returnUrl);

        var loginForm = await visitor.GetAsync("/en/account/login" + query);
        var loggedIn = await visitor.PostAsync(loginForm, new { Email = email, Visitor.Password });

        Assert.Equal(target, loggedIn.Location);
        Assert.Equal(target, (await visitor.GetAsync("/en/language" + query)).Location);
    }

    [Theory]
    [InlineData("/en/account/register")]
    [InlineData("/en/account/login")]
    [InlineData("/en/account/logout")]
    [InlineData("/en/account/manage")]
    [InlineData("/en/account/password")]
    [InlineData("/en/write")]
    [InlineData("/en/write/routing")]
    [InlineData("/en/write/routing/delete")]
    public async Task A_form_without_its_token_is_refused(string path)
    {
        var page = await (await site.NewAuthorAsync()).SendAsync(HttpMethod.Post, path, new FormUrlEncodedContent([]));

        Assert.Equal(HttpStatusCode.BadRequest, page.Status);
    }

    [Fact]
    public async Task No_seeded_account_has_a_password()
    {
        await using var fresh = new Site { StartsEmpty = true };
        await using var scope = fresh.Services.CreateAsyncScope();

        var house = Assert.Single(await scope.ServiceProvider.GetRequiredService<SiteDb>().Users.ToListAsync());

        Assert.Null(house.PasswordHash);
    }

    [Fact]
    public async Task Mangled_cookies_are_ignored()
    {
        var user = await site.NewAuthorAsync();
        await user.OpenAsync("/es/language");
        await user.PostAsync(await user.GetAsync("/en/account/manage"));
        var mangledCookies = user.Cookies.GetAllCookies().Select(cookie => $"{cookie.Name}=%ZZ{cookie.Value[5..]}");
        var mangled = string.Join("; ", mangledCookies);

        foreach (var path in new[] { "/", "/en", "/en/account/login", "/throughline" })
        {
            var visitor = site.NewVisitor();
            var page = await visitor.FollowAsync(await visitor.GetAsync(path, ("Cookie", mangled)));
            Assert.Equal((HttpStatusCode.OK, false), (page.Status, page.Has("form[action$=logout]")));
        }
    }
}
