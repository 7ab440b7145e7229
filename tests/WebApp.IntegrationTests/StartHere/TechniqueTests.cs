using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;

namespace WebApp.IntegrationTests.StartHere;

/// <summary>Three things that the tests of most apps need.</summary>
[Collection<SharedApp>]
public sealed class TechniqueTests(AppFactory factory)
{
    [Fact]
    public async Task A_test_can_replace_a_service()
    {
        // This starts a second copy of the app. ConfigureTestServices runs after Program.cs, so its service wins.
        await using var changed = factory.WithWebHostBuilder(builder =>
            builder.ConfigureTestServices(services => services.AddSingleton<TimeProvider, StoppedClock>()));

        var json = await changed.CreateClient().GetStringAsync("/api/time");

        Assert.Contains("2020-01-02", json);
    }

    [Fact]
    public async Task A_form_is_accepted_only_with_its_csrf_token()
    {
        // The page holds the token, and sets a cookie that goes with it. The client keeps the cookie.
        var client = factory.CreateClient(new() { AllowAutoRedirect = false });
        var html = await client.GetStringAsync("/en/account/register");
        var fields = new Dictionary<string, string>
        {
            ["Email"] = "newcomer@example.test",
            ["Password"] = "correct horse battery",
            ["DisplayName"] = "Newcomer",
        };

        var withoutToken = await client.PostAsync("/en/account/register", new FormUrlEncodedContent(fields));
        fields["__RequestVerificationToken"] = Forms.FindCsrfToken(html);
        var withToken = await client.PostAsync("/en/account/register", new FormUrlEncodedContent(fields));

        Assert.Equal(HttpStatusCode.BadRequest, withoutToken.StatusCode);
        Assert.Equal(HttpStatusCode.Redirect, withToken.StatusCode);
    }

    [Fact]
    public async Task A_signed_in_user_sees_their_own_settings()
    {
        // The app's own services put a user in the database.
        await using var scope = factory.Services.CreateAsyncScope();
        var users = scope.ServiceProvider.GetRequiredService<UserManager<SiteUser>>();
        var email = "reader@example.test";
        var user = new SiteUser { UserName = email, Email = email, DisplayName = "Keen Reader" };
        var created = await users.CreateAsync(user, "correct horse battery");
        Assert.Empty(created.Errors);

        // The real login form sets the sign-in cookie, and the client sends it from then on.
        var client = factory.CreateClient();
        await client.SubmitFormAsync("/en/account/login", new()
        {
            ["Email"] = email,
            ["Password"] = "correct horse battery",
        });

        Assert.Contains("value=\"Keen Reader\"", await client.GetStringAsync("/en/account/manage"));
    }

    private sealed class StoppedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2020, 1, 2, 0, 0, 0, TimeSpan.Zero);
    }
}
