namespace WebApp.IntegrationTests.Accounts;

public sealed class RegistrationTests(Site site) : IClassFixture<Site>
{
    private const string Register = "/en/account/register";
    private const string Taken = "An account with that email already exists.";

    [Fact]
    public async Task A_repeated_form_lands_on_the_first_ones_result()
    {
        var visitor = site.NewVisitor();
        var form = await visitor.GetAsync(Register);
        var values = new { visitor.Email, Visitor.Password, DisplayName = "Twice", VanityUrl = Unique.Word() };
        Assert.True(form.Has("#Email"));

        var atOnce = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => visitor.PostAsync(form, values)));
        var later = await visitor.PostAsync(form, values);

        Assert.StartsWith("/en/profile/details/", later.Location);
        Assert.All(atOnce, page => Assert.Equal(later.Location, page.Location));
        Assert.True(await visitor.IsSignedInAsync());
        Assert.Equal([Taken], (await RegisterAsync(site.NewVisitor(), visitor.Email)).Errors);
    }

    [Fact]
    public async Task Repeating_the_form_is_no_way_round_the_lockout()
    {
        var visitor = site.NewVisitor();
        var form = await visitor.GetAsync(Register);
        Task<Page> SendAsync(string password) =>
            visitor.PostAsync(form, new { visitor.Email, Password = password, DisplayName = "Guessed" });
        await SendAsync(Visitor.Password);
        await visitor.LogOutAsync();

        for (var attempt = 0; attempt < 5; attempt++)
        {
            Assert.Equal([Taken], (await SendAsync("a wrong guess")).Errors);
        }

        Assert.Equal([Taken], (await SendAsync(Visitor.Password)).Errors);
        Assert.StartsWith("Too many failed attempts", (await visitor.LogInAsync(visitor.Email)).Errors.Single());
    }

    [Theory]
    [InlineData("main a[href*=register]", "/en/account/manage", "/en/account/manage")]
    [InlineData("header a[href*='account/register']", "/en/about?a=b&c=d", "/en/about?a=b&c=d")]
    [InlineData("main a[href*=register]", "//example.test", "/en/profile/details/")]
    public async Task The_register_link_keeps_a_local_return_address(string link, string returnUrl, string target)
    {
        var visitor = site.NewVisitor();
        var login = await visitor.GetAsync($"/en/account/login?returnUrl={Uri.EscapeDataString(returnUrl)}");
        var refused = await visitor.PostAsync(await visitor.GetAsync(login.Link(link)));

        var done = await visitor.PostAsync(refused, new { visitor.Email, Visitor.Password, DisplayName = "Back" });

        Assert.StartsWith(target, done.Location);
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public async Task Whoever_registered_anothers_address_is_shut_out_once_its_owner_confirms(string required)
    {
        await using var own = new Site { ["Accounts:RequireConfirmedEmail"] = required };
        var stranger = await own.NewAuthorAsync();
        var owner = own.NewVisitor();
        if (required == "false")
        {
            await owner.SubmitAsync("/en/account/resend-confirmation", new { stranger.Email });
        }

        var link = await Mailbox.TakeLinkFromDiskAsync(own);
        var refused = await owner.SubmitAsync(link);
        var confirmed = await owner.FollowAsync(await owner.PostAsync(refused, new { Password = "the owner's own" }));

        Assert.Equal(["New password is required."], refused.Errors);
        Assert.Contains("is confirmed", confirmed.Flash);
        Assert.False(await stranger.IsSignedInAsync());
        Assert.NotEmpty((await stranger.LogInAsync(stranger.Email)).Errors);
        Assert.Empty((await owner.LogInAsync(stranger.Email, "the owner's own")).Errors);
    }

    [Theory]
    [InlineData("a b@example.test")]
    [InlineData("a..b@example.test")]
    [InlineData("a,b@example.test")]
    [InlineData("<a@example.test>")]
    [InlineData("a@exam ple.test")]
    [InlineData("a@example..test")]
    [InlineData("a@example.test.")]
    [InlineData("a@-example.test")]
    [InlineData("josé@example.test")]
    [InlineData("a@\uFFFE.test")]
    public async Task An_address_that_cannot_be_mailed_is_a_form_error(string email)
    {
        Assert.NotEmpty((await RegisterAsync(site.NewVisitor(), email)).Text("#Email-error"));
        Assert.NotEmpty((await site.NewVisitor().LogInAsync(email)).Errors);
    }

    [Fact]
    public async Task An_address_that_grows_when_normalized_is_a_form_error()
    {
        var growing = new string('\uFB2C', 200);

        Assert.Single((await RegisterAsync(site.NewVisitor(), $"{growing}@example.test")).Errors);
        Assert.Single((await RegisterAsync(site.NewVisitor(), $"a@{growing}.test")).Errors);
    }

    [Theory]
    [InlineData("bücher.test", "xn--bcher-kva.test")]
    [InlineData("XN--BCHER-KVA.test", "BÜCHER.test")]
    [InlineData("example.test", "ｅxample。test")]
    public async Task Both_spellings_of_a_domain_are_one_account(string first, string second)
    {
        var name = $"o'{Unique.Word()}+tag";
        Assert.Empty((await RegisterAsync(site.NewVisitor(), $"{name}@{first}")).Errors);

        Assert.Equal([Taken], (await RegisterAsync(site.NewVisitor(), $"{name}@{second}")).Errors);
        Assert.Empty((await site.NewVisitor().LogInAsync($"{name}@{second}")).Errors);
    }

    [Fact]
    public async Task Stored_addresses_that_registration_would_refuse_still_sign_in_to_their_own_accounts()
    {
        string[] stored = ["old one@example.test", "old@bücher.test", "old@xn--bcher-kva.test", "viejo@ñu.test"];
        foreach (var email in stored)
        {
            var user = await site.NewAuthorAsync();
            await site.ExecuteSqlAsync($"""
                UPDATE "AspNetUsers" SET "UserName" = '{email}', "Email" = '{email}', "DisplayName" = '{email}',
                    "NormalizedUserName" = '{email.ToUpperInvariant()}' WHERE "Email" = '{user.Email}'
                """);
        }

        foreach (var email in stored)
        {
            var visitor = site.NewVisitor();
            await visitor.LogInAsync(email);
            var saved = await visitor.SubmitAsync("/en/account/manage");
            Assert.Equal(
                ("Your profile is saved.", email),
                (saved.Flash, saved.Find("#DisplayName").GetAttribute("value")));
        }

        Assert.Equal([Taken], (await RegisterAsync(site.NewVisitor(), "viejo@xn--u-qga.test")).Errors);
    }

    private static Task<Page> RegisterAsync(Visitor visitor, string email) =>
        visitor.SubmitAsync(Register, new { Email = email, Visitor.Password, DisplayName = "Someone" });
}
