using System.Text.Encodings.Web;
using System.Text.Unicode;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.WebEncoders;
using WebApp.Data;

namespace WebApp.IntegrationTests.Ordinary;

/// <summary>The site replaces or wraps some of the framework's services. Their documented calls still work.</summary>
public sealed class DocumentedCallTests(SiteWithOrdinaryControllers site) : IClassFixture<SiteWithOrdinaryControllers>
{
    [Theory]
    [InlineData("/es/kettles/link-to-api", "/api/kettles/plain?size=2")]
    [InlineData("/api/kettles/link-to-page", "/en/Teapots/Details/7")]
    public async Task A_link_has_a_culture_only_if_its_route_does(string path, string link) =>
        Assert.Equal(link, (await site.NewVisitor().GetAsync(path)).Body);

    [Fact]
    public void A_link_to_a_page_can_be_made_with_no_request()
    {
        var links = site.Services.GetRequiredService<LinkGenerator>();

        Assert.Equal("/en/Teapots/Details/7", links.GetPathByAction("Details", "Teapots", new { id = 7 }));
    }

    [Fact]
    public async Task An_endpoint_keeps_the_headers_that_it_sets()
    {
        var page = await site.NewVisitor().GetAsync("/en/kettles/own-headers");

        Assert.All(KettlesController.Headers, header => Assert.Equal(header.Value, page.Header(header.Key)));
    }

    [Fact]
    public async Task A_page_with_a_form_may_not_be_framed() =>
        Assert.Equal("DENY", (await site.NewVisitor().GetAsync("/en/account/login")).Header("X-Frame-Options"));

    [Theory]
    [InlineData(true, "gzip")]
    [InlineData(false, null)]
    public async Task An_endpoint_can_insist_on_compression_over_https(bool insist, string? encoding)
    {
        var visitor = site.NewVisitor("https://localhost");

        var page = await visitor.GetAsync($"/en/kettles/no-store?insist={insist}", ("Accept-Encoding", "gzip"));

        Assert.Equal(encoding, page.Header("Content-Encoding"));
    }

    [Fact]
    public async Task Compression_takes_its_providers_from_the_options()
    {
        await using var changed = new SiteWith(services => services.AddResponseCompression(compression =>
            compression.Providers.Add<GzipCompressionProvider>()));

        var page = await changed.NewVisitor().GetAsync("/en/about", ("Accept-Encoding", "br, gzip"));

        Assert.Equal("gzip", page.Header("Content-Encoding"));
    }

    [Fact]
    public async Task The_localization_filter_follows_its_options()
    {
        await using var changed = new SiteWith(services => services.AddRequestLocalization(localization =>
            localization.ApplyCurrentCultureToResponseHeaders = false));

        Assert.Equal("es", (await site.NewVisitor().GetAsync("/es/account/login")).Header("Content-Language"));
        Assert.Null((await changed.NewVisitor().GetAsync("/es/account/login")).Header("Content-Language"));
    }

    [Fact]
    public async Task The_html_encoder_follows_its_options()
    {
        await using var changed = new SiteWith(services => services.Configure<WebEncoderOptions>(encoders =>
            encoders.TextEncoderSettings = new TextEncoderSettings(UnicodeRanges.BasicLatin)));

        Assert.Contains("Contraseña", (await site.NewVisitor().GetAsync("/es/account/login")).Body);
        Assert.Contains("Contrase&#xF1;a", (await changed.NewVisitor().GetAsync("/es/account/login")).Body);
    }

    [Theory]
    [InlineData(false, true, false)]
    [InlineData(true, false, false)]
    [InlineData(true, true, true)]
    public async Task Wrong_passwords_lock_an_account_only_if_caller_and_account_allow_it(
        bool lockoutOnFailure, bool lockoutEnabled, bool isLockedOut)
    {
        var author = await site.NewAuthorAsync();
        await using var scope = site.Services.CreateAsyncScope();
        var signIn = scope.ServiceProvider.GetRequiredService<SignInManager<SiteUser>>();
        var user = (await signIn.UserManager.FindByEmailAsync(author.Email))!;
        await signIn.UserManager.SetLockoutEnabledAsync(user, lockoutEnabled);

        for (var attempt = 0; attempt < 5; attempt++)
        {
            await signIn.CheckPasswordSignInAsync(user, "wrong", lockoutOnFailure);
        }

        Assert.Equal(isLockedOut, await signIn.UserManager.IsLockedOutAsync(user));
    }

    [Fact]
    public async Task The_cookie_redirects_to_the_paths_that_it_is_given()
    {
        await using var changed = new SiteWith(services => services.ConfigureApplicationCookie(cookie =>
        {
            cookie.LoginPath = "/door";
            cookie.AccessDeniedPath = "/denied";
            cookie.ReturnUrlParameter = "next";
        }));
        var author = await changed.NewAuthorAsync();

        var challenged = await changed.NewVisitor().GetAsync("/en/admin");
        var forbidden = await author.GetAsync("/en/admin");

        Assert.Equal("http://localhost/door?next=%2Fen%2Fadmin", challenged.Location);
        Assert.Equal("http://localhost/denied?next=%2Fen%2Fadmin", forbidden.Location);
    }

    [Fact]
    public async Task An_api_controller_answers_bad_input_with_the_factory_that_it_is_given()
    {
        await using var changed = new SiteWith(services => services.Configure<ApiBehaviorOptions>(api =>
            api.InvalidModelStateResponseFactory = _ => new UnprocessableEntityResult()));

        var page = await changed.NewVisitor().SendJsonAsync(HttpMethod.Post, "/api/cups", new { });

        Assert.Equal(HttpStatusCode.UnprocessableEntity, page.Status);
    }

    [Fact]
    public async Task A_challenge_can_name_where_to_return() =>
        Assert.Equal(
            "/es/account/login?returnUrl=%2Fes%2Fteapots",
            (await site.NewVisitor().GetAsync("/es/kettles/challenge")).Location);

    [Fact]
    public async Task The_cookies_events_can_be_replaced()
    {
        var signIns = 0;
        var events = new CookieAuthenticationEvents { OnSignedIn = _ => Task.FromResult(++signIns) };
        await using var changed = new SiteWith(services =>
            services.ConfigureApplicationCookie(cookie => cookie.Events = events));

        await changed.NewAuthorAsync();
        var login = await changed.NewVisitor().OpenAsync("/en/account/manage");

        Assert.Equal(1, signIns);
        Assert.Equal("Log in", login.Heading);
    }

    [Fact]
    public async Task A_global_rate_limit_gives_the_error_page_with_the_chosen_status()
    {
        var page = await GetPastTheLimitAsync(limiter => limiter.RejectionStatusCode = 503);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, page.Status);
        Assert.Contains("Too many requests", page.Text(".error"));
    }

    [Fact]
    public async Task A_rejection_can_be_answered_by_other_code()
    {
        var page = await GetPastTheLimitAsync(limiter => limiter.OnRejected = async (rejected, cancellation) =>
            await rejected.HttpContext.Response.WriteAsync("Slow down", cancellation));

        Assert.Equal((HttpStatusCode.TooManyRequests, "Slow down"), (page.Status, page.Body));
    }

    [Fact]
    public async Task Rewrite_options_bring_their_rules_and_their_files()
    {
        await using var changed = new SiteWith(services => services.Configure<RewriteOptions>(rewrite =>
        {
            rewrite.StaticFileProvider = new NullFileProvider();
            rewrite.Add(rule => rule.HttpContext.Response.Headers["X-Files"] = rule.StaticFileProvider.GetType().Name);
        }));

        Assert.Equal(nameof(NullFileProvider), (await changed.NewVisitor().GetAsync("/en")).Header("X-Files"));
    }

    [Fact]
    public async Task The_limit_on_a_body_can_be_lifted_for_an_endpoint_or_raised_for_the_server()
    {
        await using var raised = new SiteWith(services =>
            services.Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = 4_000_000));

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await PostLargeBodyAsync(site, "/api/kettles/limited"));
        Assert.Equal(HttpStatusCode.OK, await PostLargeBodyAsync(site, "/api/kettles/unlimited"));
        Assert.Equal(HttpStatusCode.OK, await PostLargeBodyAsync(raised, "/api/kettles/limited"));
    }

    private static async Task<HttpStatusCode> PostLargeBodyAsync(Site target, string path)
    {
        var body = new ByteArrayContent(new byte[3_000_000]);
        var page = await target.NewVisitor().SendAsync(HttpMethod.Post, path, body);
        return page.Status;
    }

    private static async Task<Page> GetPastTheLimitAsync(Action<RateLimiterOptions> configure)
    {
        var oneADay = new FixedWindowRateLimiterOptions { PermitLimit = 1, Window = TimeSpan.FromDays(1) };
        await using var limited = new SiteWith(services => services.AddRateLimiter(limiter =>
        {
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(_ =>
                RateLimitPartition.GetFixedWindowLimiter("everyone", _ => oneADay));
            configure(limiter);
        }));

        await limited.NewVisitor().GetAsync("/en");
        return await limited.NewVisitor().GetAsync("/en");
    }
}

/// <summary>The site with the tests' controllers, and more calls after those in Program.cs.</summary>
public sealed class SiteWith(Action<IServiceCollection> calls) : Site
{
    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        base.ConfigureWebHost(builder);
        builder.ConfigureServices(services => services.AddMvcCore().AddApplicationPart(GetType().Assembly));
        builder.ConfigureServices(calls);
    }
}
