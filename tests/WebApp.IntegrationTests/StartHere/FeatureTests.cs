using System.IO.Compression;
using Microsoft.AspNetCore.Razor.Hosting;

namespace WebApp.IntegrationTests.StartHere;

/// <summary>One short test for each main feature. This folder uses only ASP.NET Core and xUnit.</summary>
[Collection<SharedApp>]
public sealed class FeatureTests(AppFactory factory)
{
    [Fact]
    public async Task An_exception_gives_the_error_page_and_only_the_test_sees_its_message()
    {
        var client = factory.CreateClient();

        var response = await client.GetAsync("/en/demo/throw");

        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.Equal("text/html", response.Content.Headers.ContentType?.MediaType);
        Assert.DoesNotContain("Thrown on purpose", await response.Content.ReadAsStringAsync());
        Assert.Contains("Thrown on purpose", TestContext.Current.TestOutputHelper!.Output);
    }

    [Fact]
    public async Task Http_redirects_to_https_and_browsers_are_told_to_stay_there()
    {
        // The app redirects only when it knows its HTTPS port. This starts a second copy that does.
        await using var withHttps = factory.WithWebHostBuilder(builder => builder.UseSetting("HTTPS_PORT", "443"));
        var client = withHttps.CreateClient(new() { AllowAutoRedirect = false });

        // HSTS is never sent to localhost, so these requests name another host.
        var plain = await client.GetAsync("http://example.test/en");
        var secure = await client.GetAsync("https://example.test/en");

        Assert.Equal(new Uri("https://example.test/en"), plain.Headers.Location);
        Assert.True(secure.Headers.Contains("Strict-Transport-Security"));
    }

    [Fact]
    public async Task A_static_file_is_served_from_wwwroot()
    {
        var client = factory.CreateClient();

        var response = await client.GetAsync("/css/site.css");

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal("text/css", response.Content.Headers.ContentType?.MediaType);
    }

    [Fact]
    public async Task A_vanity_url_is_rewritten_to_its_profile_without_a_redirect()
    {
        await factory.CreateClient().RegisterAsync("gardener");
        var client = factory.CreateClient(new() { AllowAutoRedirect = false });

        var html = await client.GetStringAsync("/gardener");

        Assert.Contains(">gardener</h1>", html);
    }

    [Theory]
    [InlineData("/en/about", HttpStatusCode.OK)]
    [InlineData("/en/no-such-page", HttpStatusCode.NotFound)]
    public async Task Routing_finds_an_action_or_answers_404(string path, HttpStatusCode expected)
    {
        var client = factory.CreateClient();

        var response = await client.GetAsync(path);

        Assert.Equal(expected, response.StatusCode);
    }

    [Theory]
    [InlineData("/en/about", "About this site")]
    [InlineData("/es/about", "Acerca de este sitio")]
    public async Task The_localization_filter_takes_the_language_from_the_route(string path, string heading)
    {
        var client = factory.CreateClient();

        var html = await client.GetStringAsync(path);

        Assert.Contains($"<h1>{heading}</h1>", html);
    }

    [Fact]
    public async Task Authentication_sends_a_visitor_to_the_login_page()
    {
        var client = factory.CreateClient(new() { AllowAutoRedirect = false });

        var response = await client.GetAsync("/en/admin");

        Assert.Equal(HttpStatusCode.Redirect, response.StatusCode);
        Assert.Contains("/en/account/login", response.Headers.Location?.OriginalString);
    }

    [Fact]
    public async Task Authorization_refuses_a_user_who_is_not_an_admin()
    {
        var client = factory.CreateClient();
        await client.RegisterAsync("member");

        var response = await client.GetAsync("/en/admin");

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task A_page_is_compressed_for_a_client_that_accepts_it()
    {
        var client = factory.CreateClient();
        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip");

        var response = await client.GetAsync("/en/about");

        Assert.Equal(["gzip"], response.Content.Headers.ContentEncoding);
        var body = await response.Content.ReadAsStreamAsync();
        using var reader = new StreamReader(new GZipStream(body, CompressionMode.Decompress));
        Assert.Contains("About this site", await reader.ReadToEndAsync());
    }

    [Fact]
    public async Task A_second_request_is_answered_from_the_cache()
    {
        var client = factory.CreateClient();
        await client.GetAsync("/en/about");

        var second = await client.GetAsync("/en/about");

        // Only a cache adds the Age header.
        Assert.NotNull(second.Headers.Age);
    }

    [Fact]
    public async Task TempData_crosses_a_redirect_in_a_cookie_and_is_shown_once()
    {
        var client = factory.CreateClient(new() { AllowAutoRedirect = false });

        var redirect = await client.GetAsync("/en/demo/flash");
        var nextPage = await client.GetStringAsync(redirect.Headers.Location);
        var reloaded = await client.GetStringAsync(redirect.Headers.Location);

        Assert.Contains("CookieTempDataProvider", Assert.Single(redirect.Headers.GetValues("Set-Cookie")));
        Assert.Contains("This message crossed a redirect", nextPage);
        Assert.DoesNotContain("This message crossed a redirect", reloaded);
    }

    [Fact]
    public async Task A_view_component_used_as_a_tag_helper_lists_the_latest_articles()
    {
        var client = factory.CreateClient();
        await client.RegisterAsync("writer");
        await client.SubmitFormAsync("/en/write", new() { ["Title"] = "Fresh news", ["Body"] = "Some text." });

        // The home page's view has <vc:latest-articles how-many="5" />.
        var html = await factory.CreateClient().GetStringAsync("/en");

        Assert.Contains("Fresh news", html);
        Assert.DoesNotContain("<vc:", html);
    }

    [Fact]
    public void Views_are_precompiled_into_the_app()
    {
        var views = new RazorCompiledItemLoader().LoadItems(typeof(Program).Assembly);

        Assert.Contains(views, view => view.Identifier == "/Views/Home/About.cshtml");
    }
}
